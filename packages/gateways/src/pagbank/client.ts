import type { AccountConfig } from '../port.ts';
import { GatewayFault, rateLimited, unavailable } from '../shared/fault.ts';
import { type Call, jsonCall } from '../shared/http.ts';
import { errors, type Problem } from './wire.ts';

const RATE_LIMIT = '40004';
const REFUND_LATER = '40008';

export function problemsIn(body: unknown): Problem[] {
  return errors.safeParse(body).data?.error_messages ?? [];
}

function explain(body: unknown): string | null {
  const sentences = problemsIn(body).map(({ code, error, parameter_name: field, description, message }) =>
    [code, error, field, description, message].filter(Boolean).join(' '),
  );
  return sentences.join('; ') || null;
}

function specialFault(status: number, body: unknown): GatewayFault | undefined {
  const codes = status === 400 ? problemsIn(body).map(({ code }) => code) : [];
  if (codes.includes(RATE_LIMIT)) return rateLimited('PagBank');
  if (!codes.includes(REFUND_LATER)) return undefined;
  return new GatewayFault(unavailable('outage', 'PagBank cannot refund this payment yet.'));
}

/** 3-D Secure sessions come from a host of their own, `sdk`. */
export function pagBankCall({ baseUrl, live, credentials }: AccountConfig, host: 'api' | 'sdk'): Call {
  return jsonCall({
    gateway: 'PagBank',
    url: baseUrl ?? `https://${live ? '' : 'sandbox.'}${host}.pagseguro.com`,
    // Some reads answer 406 to `application/json`.
    headers: { authorization: `Bearer ${credentials.token}`, accept: '*/*' },
    idempotencyHeader: 'x-idempotency-key',
    explain,
    specialFault,
  });
}
