import type { CardField, Tokenised } from './port.ts';

/** The gateway failed, not the card. */
export const GATEWAY_FAILED: Tokenised = { ok: false, field: null };

const FIELD_WORDS: [CardField | 'holder', RegExp][] = [
  ['cvc', /cv[cv]|security/i],
  ['expiry', /expir|exp_/i],
  ['holder', /holder/i],
  ['number', /(?<!identification)number/i],
];

/** Every gateway names the faulty field in its error code, each in its own spelling. */
export function refusedField(code: string | undefined): Tokenised {
  return { ok: false, field: FIELD_WORDS.find(([, words]) => words.test(code ?? ''))?.[0] ?? null };
}

/** An iframe inherits no style, so it is given its slot's. */
export function textStyle(slot: HTMLElement): { color: string; fontFamily: string; fontSize: string } {
  const { color, fontFamily, fontSize } = getComputedStyle(slot);
  return { color, fontFamily, fontSize };
}

export interface FieldEvents {
  on(event: 'focus' | 'blur' | 'change', listener: () => void): unknown;
}

/** The page sees nothing of an iframe, so its slot is made to act like an input. */
export function mirrorOnto(slot: HTMLElement, field: FieldEvents): void {
  field.on('focus', () => slot.classList.add('focused'));
  field.on('blur', () => slot.classList.remove('focused'));
  field.on('change', () => slot.dispatchEvent(new Event('input', { bubbles: true })));
}

export function expiryPlaceholder(locale: string): string {
  return locale === 'en' ? 'MM / YY' : 'MM / AA';
}
