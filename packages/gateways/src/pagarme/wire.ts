import { z } from 'zod';
import { cents, detail, objectId, text, textual, webAddress } from '../shared/wire.ts';

export const card = z.object({
  id: objectId,
  brand: text,
  last_four_digits: textual,
  exp_month: textual,
  exp_year: textual,
});
export type Card = z.infer<typeof card>;

const transaction = z.object({
  status: z.string(),
  acquirer_return_code: textual,
  card: detail(card),
  qr_code: text,
  line: text,
  pdf: webAddress,
  url: webAddress,
  gateway_response: detail(
    z.object({ code: textual, errors: z.array(z.object({ message: text })).nullish() }),
  ),
  antifraud_response: detail(z.object({ status: text })),
  retry_info: detail(z.object({ transaction_limit: z.number().nullish() })),
});
export type Transaction = z.infer<typeof transaction>;

export const charge = z.object({
  id: objectId,
  code: text,
  order: z.object({ code: text }).nullish(),
  status: z.enum([
    'pending',
    'processing',
    'paid',
    'underpaid',
    'overpaid',
    'chargedback',
    'failed',
    'canceled',
  ]),
  amount: cents,
  paid_amount: cents.nullish(),
  canceled_amount: cents.nullish(),
  paid_at: text,
  last_transaction: transaction.nullish(),
});
export type Charge = z.infer<typeof charge>;

export const order = z.object({ charges: z.tuple([charge], charge) });

const listedOrder = z.object({ code: text, charges: z.array(z.object({ id: objectId })).min(1) });
export const orders = z.object({ data: z.array(listedOrder) });
export const anyList = z.object({ data: z.array(z.unknown()) });

/** Its `request`, which echoes what we sent, is left out. */
export const error = z.object({
  message: z.string(),
  errors: detail(z.record(z.string(), z.array(z.string()))),
});

const mention = z.object({
  id: detail(objectId),
  code: detail(objectId),
  order: detail(z.object({ code: detail(objectId) })),
});

/** `data` is an order, a charge, or a chargeback with its charge inside. */
export const event = z.object({
  id: z.string().min(1),
  type: z.string(),
  data: detail(mention.extend({ charges: detail(z.array(mention)), charge: detail(mention) })),
});
