import type { Money } from '@paggo/core/money';
import { useFormat } from '../language/format.ts';

/** A customer's totals, one for each currency. */
export function useSpent(): (totals: Money[]) => string {
  const format = useFormat();
  return (totals) => totals.map(format.money).join(' + ') || '–';
}
