import type { ChargeRequest } from '../port.ts';

/** At most `length` UTF-16 units, which is how gateways count, and never half a character. */
export function cut(text: string, length: number): string {
  return text
    .slice(0, length)
    .replace(/\p{Surrogate}$/u, '')
    .trim();
}

function words(text: string, unwanted: RegExp): string {
  return text.replace(/['’]/g, '').replace(unwanted, ' ').trim();
}

function unaccented(text: string): string {
  return text.normalize('NFKD').replace(/\p{Mark}/gu, '');
}

/** A name in Latin letters and spaces, for gateways that refuse anything else. One in another script gets a stand-in. */
export function plainName(name: string, length: number): string {
  return cut(words(unaccented(name), /[^A-Za-z]+/g), length) || 'Cliente';
}

/** One word serves as both names. */
export function splitName(name: string): { first: string; last: string } {
  const [first = name, ...rest] = name.trim().split(/\s+/);
  return { first, last: rest.join(' ') || first };
}

const AFTER_TRIAL = 'TRIAL';

/** The card statement's text. Visa wants the first charge after a trial to say so. */
export function statementDescriptor({ sellerName, pay }: ChargeRequest, length: number): string | undefined {
  const seller = words(unaccented(sellerName), /[^A-Za-z0-9]+/g).toUpperCase();
  const afterTrial = pay.method === 'CARD' && pay.recurring?.afterTrial;
  const text = afterTrial
    ? `${cut(seller, length - AFTER_TRIAL.length - 1)} ${AFTER_TRIAL}`.trim()
    : cut(seller, length);
  return /[A-Z]/.test(text) ? text : undefined;
}
