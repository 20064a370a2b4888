import { BRASILIA } from '@paggo/core/brazil/deadlines';
import { dateIn } from '@paggo/core/calendar';
import { z } from 'zod';
import type { Attempt, ChargeRequest, NewCard } from '../port.ts';
import { plainIp } from '../shared/buyer.ts';
import { parseJson } from '../shared/parse.ts';
import { brazilianPhone } from '../shared/phone.ts';
import { cut } from '../shared/text.ts';

const typedCard = z.object({
  number: z.string().regex(/^\d{12,19}$/),
  expMonth: z.coerce.number().int().min(1).max(12),
  expYear: z.coerce.number().int().min(2000).max(2100),
  cvc: z.string().regex(/^\d{3,4}$/),
  holderName: z.string().trim().min(1).max(200),
});
export type TypedCard = z.infer<typeof typedCard>;

/** The token is the card itself. It goes to Asaas and nowhere else. */
export function cardIn({ token }: Pick<NewCard, 'token'>): TypedCard | undefined {
  return typedCard.safeParse(parseJson(Buffer.from(token, 'base64url').toString())).data;
}

export function inDecimal(cents: number): number {
  return cents / 100;
}

export function customerOf({ buyer }: Attempt): object {
  return {
    name: cut(buyer.name, 100),
    cpfCnpj: buyer.document,
    email: buyer.email,
    externalReference: buyer.id,
    // Otherwise Asaas sends the buyer its own reminders, and bills the merchant for them.
    notificationDisabled: true,
  };
}

export function cardFields({ buyer }: Attempt, card: TypedCard): object {
  return {
    creditCard: {
      holderName: card.holderName,
      number: card.number,
      expiryMonth: String(card.expMonth).padStart(2, '0'),
      expiryYear: String(card.expYear),
      ccv: card.cvc,
    },
    creditCardHolderInfo: {
      name: card.holderName,
      email: buyer.email,
      cpfCnpj: buyer.document,
      postalCode: buyer.address?.postalCode,
      addressNumber: buyer.address?.number,
      phone: brazilianPhone(buyer.phone) ?? buyer.phone?.slice(1),
    },
    remoteIp: plainIp(buyer.ip),
  };
}

function terms(request: ChargeRequest, card: TypedCard | undefined): object {
  const { pay, buyer, now } = request;
  const value = inDecimal(request.amount.amount);
  if (pay.method === 'PIX') return { billingType: 'PIX', value, dueDate: dateIn(pay.expiresAt, BRASILIA) };
  if (pay.method === 'BOLETO') return { billingType: 'BOLETO', value, dueDate: pay.dueDate };
  return {
    billingType: 'CREDIT_CARD',
    dueDate: dateIn(now, BRASILIA),
    ...(pay.installments > 1 ? { installmentCount: pay.installments, totalValue: value } : { value }),
    ...(card && cardFields(request, card)),
    // Asaas wants an address even for a renewal, and an imported card has none.
    ...(pay.card.kind === 'stored' && {
      creditCardToken: pay.card.token,
      remoteIp: plainIp(buyer.ip ?? '0.0.0.0'),
    }),
  };
}

export function paymentOf(request: ChargeRequest, customer: string, card: TypedCard | undefined): object {
  return {
    customer,
    externalReference: request.paymentId,
    description: cut(request.description, 500) || undefined,
    ...terms(request, card),
  };
}
