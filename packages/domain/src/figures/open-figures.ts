import { dateIn } from '@paggo/core/calendar';
import { type DayRange, daysIn, daysUpTo } from '@paggo/core/day-range';
import { z } from 'zod';
import type { MerchantActor } from '../accounts/actor.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { calendarDay, currency, optional, parseInput, wholeNumber } from '../platform/input.ts';
import { refuseField } from '../platform/refusal.ts';
import { catchUpTallies } from './roll-up.ts';
import { currenciesOf, type Ledger } from './tallies.ts';

export const USUAL_DAYS = 30;
const MOST_DAYS = 3660;

const figuresInput = z.object({
  from: optional(calendarDay),
  to: optional(calendarDay),
  days: optional(wholeNumber(1, MOST_DAYS)),
  currency: optional(currency),
});

export interface Figures extends Ledger {
  range: DayRange;
  today: string;
  currencies: string[];
}

/** Brings the tallies up to date, and settles which days and which currency are meant. */
export async function openFigures(deps: Deps, { merchant }: MerchantActor, raw: unknown): Promise<Figures> {
  const input = parseInput(figuresInput, raw);
  const { id: merchantId, timezone } = merchant;
  const today = dateIn(merchantNow(deps, merchant), timezone);
  const to = input.to ?? today;
  const range = input.from ? { from: input.from, to } : daysUpTo(to, input.days ?? USUAL_DAYS);
  if (input.from && input.days)
    throw refuseField('INVALID_INPUT', 'days', 'Give `from` or `days`, not both.');
  if (range.from > to) throw refuseField('INVALID_INPUT', 'from', 'The first day is after the last.');
  if (daysIn(range) > MOST_DAYS) throw refuseField('INVALID_INPUT', 'from', 'Choose at most ten years.');

  await catchUpTallies(deps, merchantId);
  const currencies = await currenciesOf(deps.db, merchantId);
  const usual = currencies.includes(merchant.currency) ? merchant.currency : currencies[0];
  const currency = input.currency ?? usual ?? merchant.currency;
  return { db: deps.db, merchantId, currency, currencies, range, today };
}
