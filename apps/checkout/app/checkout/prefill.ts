import { singleLine } from '@paggo/core/buyer/typed-text';
import { PAYMENT_METHODS, type PaymentMethod } from '@paggo/core/vocabulary';

/** For each input, the parameters of the address that fill it. */
export const PREFILL = {
  email: ['email'],
  name: ['name', 'nome'],
  phone: ['phone', 'telefone'],
  document: ['document', 'doc', 'cpf', 'cnpj'],
  postalCode: ['postalCode', 'zip', 'cep'],
  street: ['street'],
  number: ['number'],
  complement: ['complement'],
  district: ['district'],
  city: ['city'],
  state: ['state'],
  couponCode: ['coupon', 'cupom'],
};

export type Prefill = Partial<Record<keyof typeof PREFILL, string | null>> & {
  method?: PaymentMethod | null;
};

/** A plus that nobody encoded arrives as a space, and these two often hold one. */
function withPlus(input: string, text: string): string {
  if (input === 'email') return text.trim().replace(/ (?=.*@)/g, '+');
  return input === 'phone' ? text.replace(/^ (?=\d)/, '+') : text;
}

export function prefillOf(query: URLSearchParams): Prefill {
  const given = Object.entries(PREFILL).flatMap(([input, names]) => {
    const text = names.map((name) => query.get(name)).find((value) => value !== null);
    return text === undefined ? [] : [[input, [...singleLine(withPlus(input, text))].slice(0, 254).join('')]];
  });
  const method = PAYMENT_METHODS.find((known) => known === query.get('method')?.toUpperCase());
  return { ...Object.fromEntries(given), ...(method && { method }) };
}

/** This page's address without what it says about the buyer. */
export function withoutPrefill(address: string): URL {
  const url = new URL(address);
  const personal = Object.values(PREFILL).filter((names) => names !== PREFILL.couponCode);
  for (const name of [...personal.flat(), 'resume']) url.searchParams.delete(name);
  return url;
}
