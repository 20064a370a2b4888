import { type ActionFunctionArgs, data } from '@remix-run/node';
import { formOf } from '../server/actions.server.ts';
import { languageCookie } from '../server/cookies.server.ts';
import { requireOwnOrigin } from '../server/security.server.ts';

export async function action({ request }: ActionFunctionArgs) {
  requireOwnOrigin(request);
  const language = (await formOf(request)).text('language') === 'pt' ? 'pt' : 'en';
  return data(null, { headers: await languageCookie.write(request, language) });
}
