import { SECOND } from '@paggo/core/calendar';
import type Stripe from 'stripe';
import type { Attempt, ChargeRequest, SaveCardRequest } from '../port.ts';
import { daysUntil, within } from '../shared/deadlines.ts';
import { cut, splitName, statementDescriptor } from '../shared/text.ts';
import { toStripeAmount } from './amounts.ts';

type IntentParams = Stripe.PaymentIntentCreateParams;

/** The account's own prefix may take the other 12 of a statement's 22 characters. */
const SUFFIX_LENGTH = 10;
const PIX_SECONDS = { least: 60, most: 1_209_600 };
const BOLETO_DAYS = { least: 0, most: 60 };

export function customerParams({ buyer }: Attempt): Stripe.CustomerCreateParams {
  return { email: buyer.email, name: cut(buyer.name, 150), metadata: { customer_id: buyer.id } };
}

function boletoHolder({ buyer }: Attempt): IntentParams['payment_method_data'] {
  const { address } = buyer;
  const { first, last } = splitName(buyer.name);
  return {
    type: 'boleto',
    boleto: { tax_id: buyer.document ?? '' },
    billing_details: {
      name: `${first} ${last}`,
      email: buyer.email,
      address: address
        ? {
            line1: `${address.street}, ${address.number}`,
            city: address.city,
            state: address.state ?? undefined,
            postal_code: address.postalCode,
            country: address.country,
          }
        : undefined,
    },
  };
}

function methodParams(request: ChargeRequest): Partial<IntentParams> {
  const { pay, buyer, now } = request;
  switch (pay.method) {
    case 'CARD':
      return {
        allowed_payment_method_types: ['card'],
        payment_method: pay.card.token,
        setup_future_usage: pay.save && pay.card.kind === 'new' ? 'off_session' : undefined,
        statement_descriptor_suffix: statementDescriptor(request, SUFFIX_LENGTH),
      };
    case 'PIX':
      return {
        allowed_payment_method_types: ['pix'],
        payment_method_data: {
          type: 'pix',
          billing_details: { name: buyer.name, email: buyer.email, tax_id: buyer.document ?? undefined },
        },
        payment_method_options: {
          pix: {
            expires_after_seconds: within(PIX_SECONDS, (pay.expiresAt.getTime() - now.getTime()) / SECOND),
            // Otherwise a seller outside Brazil has the IOF tax added to what the buyer was shown.
            amount_includes_iof: 'always',
          },
        },
      };
    case 'BOLETO': {
      const days = daysUntil(pay.dueDate, now);
      return {
        allowed_payment_method_types: ['boleto'],
        payment_method_data: boletoHolder(request),
        payment_method_options: { boleto: { expires_after_days: within(BOLETO_DAYS, days) } },
      };
    }
  }
}

export function paymentIntentParams(request: ChargeRequest, customer: string | undefined): IntentParams {
  return {
    amount: toStripeAmount(request.amount),
    currency: request.amount.currency.toLowerCase(),
    customer,
    description: cut(request.description, 1000) || undefined,
    metadata: { payment_id: request.paymentId },
    ...methodParams(request),
  };
}

export function confirmParams({ pay, returnUrl }: ChargeRequest): Stripe.PaymentIntentConfirmParams {
  const expand = ['latest_charge'];
  // Stripe may ask for a return address whenever the buyer is there, even if nothing redirects.
  if (pay.method !== 'CARD') return { expand, return_url: returnUrl };
  return pay.unattended
    ? { expand, off_session: true }
    : { expand, use_stripe_sdk: true, return_url: returnUrl };
}

export function setupIntentParams(
  request: SaveCardRequest,
  customer: string,
): Stripe.SetupIntentCreateParams {
  return {
    customer,
    payment_method: request.card.token,
    allowed_payment_method_types: ['card'],
    usage: 'off_session',
    metadata: { payment_id: request.paymentId },
  };
}
