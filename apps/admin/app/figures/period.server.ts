import { GROUPINGS, type Grouping } from '@paggo/core/day-range';
import { isCurrency } from '@paggo/core/money';
import { readAddress } from '../server/address.server.ts';
import { PRESET_DAYS } from './presets.ts';

export type Period = Record<'from' | 'to' | 'currency', string | null> & {
  days: number | null;
  by: Grouping;
};

export function readCurrency(request: Request): string | null {
  const currency = readAddress(request).text('currency');
  return currency && isCurrency(currency) ? currency : null;
}

/** Loads the period in the address. Dates that the API refuses, as while one is being typed, give the usual period. */
export async function loadReport<Data extends object>(
  request: Request,
  usual: { days: number; by: Grouping },
  load: (period: Period) => Promise<Data>,
): Promise<Data & { datesRefused: boolean }> {
  const { text, choice } = readAddress(request);
  const days = Number(choice('days', PRESET_DAYS.map(String)) ?? usual.days);
  const undated = {
    from: null,
    to: null,
    days,
    currency: readCurrency(request),
    by: choice('by', GROUPINGS) ?? usual.by,
  };
  const from = text('from');
  try {
    return {
      ...(await load({ ...undated, from, to: text('to'), days: from ? null : days })),
      datesRefused: false,
    };
  } catch (error) {
    if (!(error instanceof Response && error.status === 400)) throw error;
    return { ...(await load(undated)), datesRefused: true };
  }
}
