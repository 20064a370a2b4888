import type { AccountConfig } from '../port.ts';
import { type Call, jsonCall } from '../shared/http.ts';
import { error } from './wire.ts';

export const HOST = 'https://api.pagar.me';

export function apiUrl({ baseUrl }: AccountConfig): string {
  return `${baseUrl ?? HOST}/core/v5`;
}

export function basicAuthorization(user: string | undefined, password: string): string {
  return `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;
}

function explain(body: unknown): string | null {
  const reply = error.safeParse(body).data;
  if (!reply) return null;
  const fields = Object.entries(reply.errors ?? {}).map(
    ([field, problems]) => `${field}: ${problems.join(' ')}`,
  );
  return [reply.message, ...fields].join(' ');
}

export function pagarmeCall(account: AccountConfig): Call {
  return jsonCall({
    gateway: 'Pagar.me',
    url: apiUrl(account),
    headers: { authorization: basicAuthorization(account.credentials.secretKey, '') },
    idempotencyHeader: 'idempotency-key',
    explain,
  });
}
