import { MINUTE } from '@paggo/core/calendar';
import { toDecimal } from '@paggo/core/money';
import type { Attempt, ChargeRequest, StoredCard } from '../port.ts';
import { districtOf, documentType } from '../shared/buyer.ts';
import { daysUntil, within } from '../shared/deadlines.ts';
import { type CardPayment, firstChargeOf } from '../shared/series.ts';
import { splitName, statementDescriptor } from '../shared/text.ts';

const PIX_MINUTES = { least: 30, most: 43_200 };
const BOLETO_DAYS = { least: 1, most: 30 };
const DESCRIPTOR_LENGTH = 13;
const THREE_D_SECURE = {
  online: { transaction_security: { validation: 'on_fraud_risk', liability_shift: 'required' } },
};

/** A card as an order names it: by a token, by a payment profile, or by both. */
export interface CardAtHand {
  typed?: { brand: string; token: string | undefined };
  profile?: StoredCard;
}

function payerOf({ buyer: { email, name, document } }: Attempt): object {
  const { first, last } = splitName(name);
  return {
    email,
    first_name: first,
    last_name: last,
    identification: document ? { type: documentType(document), number: document } : undefined,
  };
}

function orderOf(request: ChargeRequest, payer: object, payment: object): Record<string, unknown> {
  const amount = toDecimal(request.amount);
  return {
    type: 'online',
    processing_mode: 'automatic',
    external_reference: request.paymentId,
    total_amount: amount,
    payer,
    transactions: { payments: [{ amount, ...payment }] },
  };
}

export function pixOrder(request: ChargeRequest, expiresAt: Date): Record<string, unknown> {
  const minutes = within(PIX_MINUTES, Math.ceil((expiresAt.getTime() - request.now.getTime()) / MINUTE));
  return orderOf(request, payerOf(request), {
    payment_method: { id: 'pix', type: 'bank_transfer' },
    expiration_time: `PT${minutes}M`,
  });
}

export function boletoOrder(request: ChargeRequest, dueDate: string): Record<string, unknown> {
  const home = request.buyer.address;
  const address = home && {
    zip_code: home.postalCode,
    street_name: home.street,
    street_number: home.number,
    neighborhood: districtOf(home),
    city: home.city,
    state: home.state,
  };
  return orderOf(
    request,
    { ...payerOf(request), address },
    {
      payment_method: { id: 'boleto', type: 'ticket' },
      expiration_time: `P${within(BOLETO_DAYS, daysUntil(dueDate, request.now))}D`,
    },
  );
}

function storedCredential(pay: CardPayment): object {
  return {
    payment_initiator: pay.unattended ? 'merchant' : 'customer',
    reason: pay.recurring ? 'recurring' : 'card_on_file',
    first_payment: !firstChargeOf(pay),
    previous_transaction_reference: firstChargeOf(pay),
  };
}

export function cardOrder(
  request: ChargeRequest,
  pay: CardPayment,
  { typed, profile }: CardAtHand,
): Record<string, unknown> {
  const payer = profile ? { email: request.buyer.email, customer_id: profile.customerId } : payerOf(request);
  const { installments } = pay;
  const method = {
    id: typed?.brand ?? profile?.context.brand,
    type: 'credit_card',
    token: typed?.token,
    installments,
    statement_descriptor: statementDescriptor(request, DESCRIPTOR_LENGTH),
  };
  const order = orderOf(request, payer, {
    payment_method: typed?.token || installments > 1 ? method : undefined,
    ...(profile && {
      automatic_payments: { payment_profile_id: profile.token },
      stored_credential: storedCredential(pay),
    }),
  });
  return typed ? { ...order, config: THREE_D_SECURE } : order;
}
