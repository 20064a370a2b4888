import { after, MINUTE } from '@paggo/core/calendar';
import { z } from 'zod';
import type { Approved, CardDetails, Finding, PaymentRef, PendingAction } from '../port.ts';
import { ABSENT, CLOSED, cardDetails, liveliest, pending } from '../shared/outcomes.ts';
import { kept } from '../shared/series.ts';
import { declineOf } from './declines.ts';
import type { Card, Charge, Order } from './wire.ts';

/** A Pix that was paid at its last second takes a moment to show. */
const PIX_GRACE = 10 * MINUTE;

/** What a checkpoint stores. */
export const memo = z.object({ opensSeries: z.boolean() });

export type Expected = Pick<PaymentRef, 'method' | 'save' | 'now'> & { opensSeries?: boolean };

export function detailsOf(card: Card): CardDetails {
  return cardDetails(card.brand, card.last_digits, card.exp_month, card.exp_year);
}

export function refundedOf({ amount }: Charge): number {
  return amount.summary?.refunded ?? 0;
}

/** A full refund turns a charge `CANCELED`, like one that was never paid. */
export function wasPaid(charge: Charge): boolean {
  return charge.status === 'PAID' || (charge.status === 'CANCELED' && refundedOf(charge) > 0);
}

function approved(orderId: string, charge: Charge, { save, opensSeries = false }: Expected): Approved {
  const card = charge.payment_method?.card;
  const keep =
    card?.id && (save || opensSeries) ? { token: card.id, customerId: null, context: {}, opensSeries } : null;
  return {
    kind: 'approved',
    gatewayId: orderId,
    amount: { amount: charge.amount.value, currency: 'BRL' },
    refunded: refundedOf(charge),
    disputes: [],
    card: card ? detailsOf(card) : null,
    storedCard: kept(keep, charge.id),
  };
}

function actionOf({ payment_method: how, qr_code: pix, links }: Charge): PendingAction | undefined {
  if (pix?.text) return { type: 'pix', code: pix.text };
  // Despite its name, `barcode` is the typed line.
  const line = how?.boleto?.formatted_barcode?.replace(/\D/g, '') ?? how?.boleto?.barcode;
  const pdfUrl = links?.find(({ media }) => media === 'application/pdf')?.href ?? null;
  return line ? { type: 'boleto', line, pdfUrl } : undefined;
}

function chargeFinding(orderId: string, charge: Charge, expected: Expected): Finding {
  if (wasPaid(charge)) return approved(orderId, charge, expected);
  if (charge.status === 'CANCELED') return CLOSED;
  if (charge.status !== 'DECLINED') return pending(orderId, actionOf(charge));
  return expected.method === 'CARD' ? declineOf(charge.payment_response, orderId) : CLOSED;
}

/** A Pix has no charge until it is paid, and nothing marks it expired. */
function pixFinding({ id, qr_codes: codes }: Order, now: Date): Finding {
  const code = codes?.[0];
  if (!code) return ABSENT;
  const expired = code.expiration_date && after(code.expiration_date, PIX_GRACE) <= now;
  return expired ? CLOSED : pending(id, { type: 'pix', code: code.text });
}

export function findingOf(order: Order, expected: Expected): Finding {
  const charges = (order.charges ?? []).map((charge) => chargeFinding(order.id, charge, expected));
  return liveliest([...charges, pixFinding(order, expected.now)]);
}
