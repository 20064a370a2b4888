import { parsePhone } from '@paggo/core/buyer/phone';
import {
  type Buyer,
  LOCALES,
  type Locale,
  PAYMENT_METHODS,
  type PaymentMethod,
} from '@paggo/core/vocabulary';
import { z } from 'zod';
import { readJson } from '../shell/requests.server.ts';
import type { CardToken } from './protocol.ts';

const text = z.string().optional();

/** The named inputs of a payment form, as typed. Those that are hidden are left out. */
export const typedBuyer = z.object({
  email: z.string().default(''),
  name: z.string().default(''),
  phone: text,
  document: text,
  postalCode: text,
  street: text,
  number: text,
  complement: text,
  district: text,
  city: text,
  state: text,
});

const submission = z.object({
  idempotencyKey: z.string(),
  locale: z.enum(LOCALES),
  currency: z.string(),
  method: z.enum(PAYMENT_METHODS).nullable(),
  savedCardId: z.string().nullable(),
  cardTokens: z.array(
    z.object({ gatewayAccountId: z.string(), token: z.string(), brand: z.string().nullable() }),
  ),
  shown: z.unknown(),
  values: typedBuyer.extend({
    installments: z.coerce.number().int().min(1).max(99).default(1),
    saveCard: text,
    adConsent: text,
  }),
});

export interface Submission<Shown> {
  /** Ready for the input of a paying mutation. */
  payment: {
    idempotencyKey: string;
    /** Null when nothing is to be paid. */
    method: PaymentMethod | null;
    savedCardId: string | null;
    cardTokens: CardToken[];
    customer: Buyer;
  };
  installments: number;
  saveCard: boolean;
  /** The buyer's answer about ad tracking, if they gave one. */
  consent: boolean | null;
  /** The language of the page that sent it. */
  locale: Locale;
  shown: Shown;
}

/** A number without a country code is Brazilian for a price in reais, and otherwise from the browser's region. */
function phoneOf(typed: string | undefined, currency: string, request: Request): string | undefined {
  const region = /^[a-z]{2,3}-([a-z]{2})\b/i.exec(request.headers.get('Accept-Language') ?? '')?.[1];
  return (typed && currency !== 'BRL' && region && parsePhone(typed, region)) || typed;
}

/** Only gateways in Brazil ask for an address. */
function buyerOf({ email, name, phone, document, ...address }: z.output<typeof typedBuyer>): Buyer {
  const { postalCode, street = '', number = '', city = '' } = address;
  return {
    ...{ email, name, phone, document },
    address:
      postalCode === undefined ? null : { ...address, postalCode, street, number, city, country: 'BR' },
  };
}

/** Reads what a `PaymentForm` posted. `shown` is the schema of the value that the form was given. */
export async function readSubmission<Shown extends z.ZodType>(
  request: Request,
  shown: Shown,
): Promise<Submission<z.output<Shown>>> {
  const valid = submission.refine((body) => shown.safeParse(body.shown).success);
  const { values, locale, currency, shown: echoed, ...payment } = await readJson(request, valid);
  const { installments, saveCard, adConsent, ...typed } = values;
  const customer = buyerOf({ ...typed, phone: phoneOf(typed.phone, currency, request) });
  return {
    payment: { ...payment, customer },
    installments,
    saveCard: saveCard !== undefined,
    consent: adConsent ? adConsent === 'yes' : null,
    locale,
    shown: shown.parse(echoed),
  };
}
