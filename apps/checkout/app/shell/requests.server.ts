import type { z } from 'zod';

export function notFound(): Response {
  return new Response('Not found', { status: 404 });
}

/** The loader of an address that only scripts post to. */
export function onlyPosts(): Response {
  return new Response('This address takes only POST.', { status: 405, headers: { Allow: 'POST' } });
}

function refuseOtherOrigins({ headers, url }: Request): void {
  const origin = headers.get('Origin');
  const site = headers.get('Sec-Fetch-Site');
  const foreign = origin ? origin !== new URL(url).origin : site !== null && site !== 'same-origin';
  if (foreign) throw new Response('This request came from another site.', { status: 403 });
}

export function malformed(): Response {
  return new Response('The body of this request is not valid.', { status: 400 });
}

/** The text fields of a form that one of our own pages posted. Every action reads its body through this or `readJson`. */
export async function readForm(request: Request): Promise<Record<string, string>> {
  refuseOtherOrigins(request);
  const form = await request.formData().catch(() => {
    throw malformed();
  });
  return Object.fromEntries(
    [...form].flatMap(([name, value]) => (typeof value === 'string' ? [[name, value]] : [])),
  );
}

export async function readJson<Schema extends z.ZodType>(
  request: Request,
  schema: Schema,
): Promise<z.output<Schema>> {
  refuseOtherOrigins(request);
  const body = schema.safeParse(await request.json().catch(() => undefined));
  if (!body.success) throw malformed();
  return body.data;
}
