import type { Declined } from '../port.ts';
import type { Refusal } from '../shared/fault.ts';
import { BAD_DATA, declined, HARD, SOFT, type Verdict } from '../shared/outcomes.ts';
import { errors } from './wire.ts';

export const UNREADABLE_CARD = declined(BAD_DATA, 'invalid_creditCard');

/** Asaas uses one code for many faults, so its text decides. It does not tell hard declines from soft. */
function verdictOf(code: string, description: string): Verdict | null {
  if (/permiss[aã]o/i.test(description)) return null;
  if (/transa[cç][aã]o n[aã]o autorizada/i.test(description)) return SOFT;
  if (code !== 'invalid_creditCard') return null;
  return /token.*n[aã]o encontrado/i.test(description) ? HARD : BAD_DATA;
}

/** Throws the refusal again when the card is not its cause. */
export function declineOfRefusal(refusal: Refusal): Declined {
  for (const { code, description } of errors.safeParse(refusal.body).data?.errors ?? []) {
    const verdict = verdictOf(code, description);
    if (verdict) return declined(verdict, code);
  }
  throw refusal;
}

export function isMissingCustomer(refusal: Refusal): boolean {
  return errors.safeParse(refusal.body).data?.errors[0].code === 'invalid_customer';
}
