import { type Buyer, type BuyerField, LOCALES, type Locale } from '@paggo/core/vocabulary';
import type { Customer } from '@paggo/db';
import { z } from 'zod';

export const storedAddress = z.object({
  postalCode: z.string(),
  street: z.string(),
  number: z.string(),
  complement: z.string().nullish(),
  district: z.string().nullish(),
  city: z.string(),
  state: z.string().nullish(),
  country: z.string(),
});

export const storedBuyer = z.object({
  email: z.string(),
  name: z.string(),
  document: z.string().nullish(),
  phone: z.string().nullish(),
  address: storedAddress.nullish(),
});

export function storedLocale(locale: string | null): Locale {
  return LOCALES.find((known) => known === locale) ?? 'en';
}

export function buyerOf({ email, name, document, phone, address }: Customer): Buyer {
  return { email, name, document, phone, address: storedAddress.nullable().parse(address) };
}

export function fieldsGiven(buyer: Buyer): BuyerField[] {
  return (['document', 'phone', 'address'] as const).filter((field) => buyer[field]);
}

/** A known buyer, with whatever they have now typed for a gateway that needs more. */
export function withDetailsOf(known: Buyer, typed: Buyer | null): Buyer {
  return {
    ...known,
    document: typed?.document ?? known.document,
    phone: typed?.phone ?? known.phone,
    address: typed?.address ?? known.address,
  };
}
