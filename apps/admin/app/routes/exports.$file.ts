import type { LoaderFunctionArgs } from '@remix-run/node';
import { found, toSignIn } from '../server/api.server.ts';
import { sessionCookie } from '../server/cookies.server.ts';

export async function loader({ request, params, context }: LoaderFunctionArgs): Promise<Response> {
  const response = await context.host.download({
    file: found(params.file),
    parameters: Object.fromEntries(new URL(request.url).searchParams),
    token: await sessionCookie.read(request),
  });
  return response.status === 401 ? toSignIn(request) : response;
}
