import { builder } from '../builder.ts';

export const Money = builder.objectRef<{ amount: number | bigint; currency: string }>('Money').implement({
  description: 'An amount in one currency.',
  fields: (t) => ({
    amount: t.expose('amount', { type: 'MinorUnits', description: 'In minor units: 9.00 is 900.' }),
    currency: t.exposeString('currency', { description: 'ISO 4217, such as BRL.' }),
  }),
});

export const MoneyInput = builder.inputType('MoneyInput', {
  description: 'An amount in one currency.',
  fields: (t) => ({
    amount: t.field({ type: 'MinorUnits', required: true, description: 'In minor units: 9.00 is 900.' }),
    currency: t.string({ required: true, description: 'ISO 4217, such as BRL.' }),
  }),
});

export function moneyOrNull(
  amount: number | bigint | null,
  currency: string | null,
): typeof Money.$inferType | null {
  return amount === null || currency === null ? null : { amount, currency };
}
