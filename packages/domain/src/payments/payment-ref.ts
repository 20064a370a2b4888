import { BRASILIA, boletoDates } from '@paggo/core/brazil/deadlines';
import { after, HOUR, startOfDate } from '@paggo/core/calendar';
import type { Merchant, Order, Payment } from '@paggo/db';
import type { PaymentRef } from '@paggo/gateways/port';
import { z } from 'zod';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';

export const storedAction = z.discriminatedUnion('type', [
  z.object({ type: z.literal('pix'), code: z.string() }),
  z.object({ type: z.literal('boleto'), line: z.string(), pdfUrl: z.string().nullable() }),
  z.object({ type: z.literal('challenge'), data: z.record(z.string(), z.string()) }),
  z.object({ type: z.literal('review') }),
]);

/** What the buyer must do for a pending payment. */
export function actionOf(payment: Pick<Payment, 'action'>): z.output<typeof storedAction> | null {
  return storedAction.nullable().parse(payment.action);
}

/** The deadline to show a buyer. For a boleto that is noon of its due date: our own expiry adds the days of settlement. */
export function payBy(
  payment: Pick<Payment, 'method' | 'createdAt' | 'expiresAt'>,
  order: Pick<Order, 'dueAt'>,
): Date | null {
  if (payment.method !== 'BOLETO') return payment.expiresAt;
  return after(startOfDate(boletoDates(payment.createdAt, order.dueAt).dueDate, BRASILIA), 12 * HOUR);
}

export function paymentRef(deps: Deps, merchant: Merchant, payment: Payment): PaymentRef {
  return {
    paymentId: payment.id,
    method: payment.method,
    amount: { amount: Number(payment.amount), currency: payment.currency },
    save: payment.saveCard,
    gatewayId: payment.gatewayId,
    gatewayCustomerId: payment.gatewayCustomerId,
    resume: payment.resume && deps.vault.open(payment.resume),
    createdAt: payment.createdAt,
    now: merchantNow(deps, merchant),
  };
}
