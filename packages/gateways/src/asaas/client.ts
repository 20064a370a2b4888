import type { AccountConfig } from '../port.ts';
import { Refusal } from '../shared/fault.ts';
import { type Call, jsonCall } from '../shared/http.ts';
import { errors } from './wire.ts';

function explain(body: unknown): string | null {
  const problems = errors.safeParse(body).data?.errors;
  return problems?.map(({ code, description }) => `${code} ${description}`).join('; ') ?? null;
}

export function asaasCall({ baseUrl, live, credentials }: AccountConfig): Call {
  return jsonCall({
    gateway: 'Asaas',
    url: `${baseUrl ?? (live ? 'https://api.asaas.com' : 'https://api-sandbox.asaas.com')}/v3`,
    headers: { access_token: credentials.apiKey ?? '' },
    explain,
    // Its own 404 has no body.
    specialFault: (status, body) =>
      status === 404 && body === null ? new Refusal(status, 'Asaas has no such object.', body) : undefined,
  });
}
