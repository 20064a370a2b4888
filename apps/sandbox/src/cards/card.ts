import { z } from 'zod';

export type Brand = 'visa' | 'mastercard' | 'amex' | 'elo' | 'hipercard' | 'diners' | 'discover' | 'unknown';

/** What a test card does. Without any of these it is approved. */
export interface Behaviour {
  /** The gateway's own code for the decline. */
  decline?: string;
  /** Passes a card check although every charge is declined. */
  passesCheck?: boolean;
  challenge?: 'always' | 'until-set-up';
  /** Held for review, which ends this way by itself, or stays `open` until it is paid by hand. */
  review?: 'paid' | 'declined' | 'open';
  disputed?: boolean;
}

/** All that is kept of a card: never its number or its security code. */
export interface Card {
  brand: Brand;
  bin: string;
  last4: string;
  expMonth: number;
  expYear: number;
  holderName: string;
  behaviour: Behaviour;
}

export const cardEntrySchema = z.object({
  number: z
    .string()
    .transform((number) => number.replace(/[\s-]/g, ''))
    .pipe(z.string().regex(/^\d{13,19}$/, 'A card number has 13 to 19 digits')),
  expMonth: z.coerce.number().int().min(1).max(12).default(12),
  expYear: z.coerce
    .number()
    .int()
    .transform((year) => (year < 100 ? 2000 + year : year))
    .pipe(z.number().min(2000).max(2199))
    .default(2060),
  cvc: z
    .string()
    .regex(/^\d{3,4}$/, 'A security code has 3 or 4 digits')
    .default('123'),
  holderName: z.string().max(200).default('Test Buyer'),
});

/** A card as the buyer typed it. It lives in memory for one request. */
export type CardEntry = z.infer<typeof cardEntrySchema>;

/** Also runs in browsers, so it may refer to nothing outside itself. */
export function brandOf(number: string): Brand {
  const prefixes: [Brand, RegExp][] = [
    [
      'elo',
      /^(40117[89]|431274|438935|451416|457393|45763[12]|504175|506[67]|509|627780|636297|636368|650[0-5]|6516|6550)/,
    ],
    ['hipercard', /^(606282|3841)/],
    ['visa', /^4/],
    ['mastercard', /^(5[0-5]|2[2-7])/],
    ['amex', /^3[47]/],
    ['diners', /^3[068]/],
    ['discover', /^6(011|4|5)/],
  ];
  return prefixes.find(([, prefix]) => prefix.test(number))?.[0] ?? 'unknown';
}

/** Also runs in browsers, so it may refer to nothing outside itself. */
export function passesLuhn(number: string): boolean {
  const products = [...number].reverse().map((digit, place) => Number(digit) * (1 + (place % 2)));
  return (
    /^\d{13,19}$/.test(number) &&
    products.reduce((sum, value) => sum + (value > 9 ? value - 9 : value), 0) % 10 === 0
  );
}

export function cardOf(entry: CardEntry, behaviour: Behaviour = {}): Card {
  const { number, expMonth, expYear, holderName } = entry;
  return {
    brand: brandOf(number),
    bin: number.slice(0, 6),
    last4: number.slice(-4),
    expMonth,
    expYear,
    holderName,
    behaviour,
  };
}

export function hasExpired(card: Card, now: number): boolean {
  return now >= Date.UTC(card.expYear, card.expMonth, 1);
}
