import type { AccountConfig } from '../port.ts';
import { Refusal } from '../shared/fault.ts';
import { type Call, jsonCall } from '../shared/http.ts';
import { orderErrors, plainError } from './wire.ts';

/** These come as 409, which otherwise means that an earlier request under the same key did arrive. */
const REFUND_CONFLICTS = new Set(['cannot_refund_order', 'order_already_refunded']);

function explain(body: unknown): string | null {
  const errors = orderErrors.safeParse(body).data?.errors;
  if (!errors) return plainError.safeParse(body).data?.message ?? null;
  return errors.map(({ code, message, details }) => [code, message, ...(details ?? [])].join(' ')).join('; ');
}

export function mercadoPagoCall({ baseUrl, credentials }: AccountConfig): Call {
  return jsonCall({
    gateway: 'Mercado Pago',
    url: baseUrl ?? 'https://api.mercadopago.com',
    headers: { authorization: `Bearer ${credentials.accessToken}` },
    idempotencyHeader: 'x-idempotency-key',
    explain,
    specialFault(status, body) {
      const code = orderErrors.safeParse(body).data?.errors[0].code ?? '';
      if (status !== 409 || !REFUND_CONFLICTS.has(code)) return undefined;
      return new Refusal(status, `Mercado Pago refused the request: ${explain(body)}`, body);
    },
  });
}
