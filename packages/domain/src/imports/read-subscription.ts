import { readDate } from '@paggo/core/import/dates';
import type { ImportField } from '@paggo/core/import/fields';
import { isCurrency } from '@paggo/core/money';
import { readTypedAmount } from '@paggo/core/typed-amount';
import type { CardEntry, SubscriptionEntry } from './entry.ts';
import type { Layout } from './layout.ts';
import { looksLikeCardNumber, oneOf, type RowCells } from './row-cells.ts';

export interface Reading {
  layout: Layout;
  timezone: string;
  /** The product's, where a shop is at hand. */
  currency: string | undefined;
}

const parseStatus = oneOf({
  active: 'active, ativa, ativo, adimplente, em dia',
  trial: 'trial, trialing, trialling, free trial, teste, em teste, período de teste, teste grátis',
});
const parseMethod = oneOf({
  CARD: 'card, credit card, cartão, cartão de crédito, crédito',
  PIX: 'pix',
  BOLETO: 'boleto, boleto bancário, billet, bank slip',
});
const parsePeriod = oneOf({
  monthly: 'monthly, month, mensal, mês',
  bimonthly: 'bimestral, 2 months, 2 meses',
  quarterly: 'quarterly, quarter, trimestral, 3 months, 3 meses',
  halfYearly: 'semiannual, half-yearly, semestral, 6 months, 6 meses',
  yearly: 'yearly, year, annual, annually, anual, ano',
});
const PERIODS = {
  monthly: { cycle: 'MONTHLY', interval: 1 },
  bimonthly: { cycle: 'MONTHLY', interval: 2 },
  quarterly: { cycle: 'QUARTERLY', interval: 1 },
  halfYearly: { cycle: 'MONTHLY', interval: 6 },
  yearly: { cycle: 'YEARLY', interval: 1 },
} as const;
const SYMBOLS = { R$: 'BRL', '€': 'EUR', '£': 'GBP', $: 'USD', USD: 'USD', EUR: 'EUR' };
const ZERO = /^\D*0+([.,]0+)?\D*$/;

function parseCount(text: string): number | null {
  return /^\d{1,4}([.,]0{1,2})?$/.test(text) ? Number.parseInt(text, 10) : null;
}

function parsePercent(text: string): number | null {
  const percent = parseCount(text.replace(/ ?%$/, ''));
  return percent !== null && percent <= 100 ? percent : null;
}

function parseCurrency(text: string): string | null {
  const code = text === 'R$' ? 'BRL' : text.toUpperCase();
  return isCurrency(code) ? code : null;
}

function readCurrency(row: RowCells, { currency }: Reading): string {
  const stated = row.read('currency', parseCurrency, 'UNKNOWN_VALUE');
  if (stated && currency && stated !== currency) row.note('WRONG_CURRENCY', 'currency');
  const bySymbol = Object.entries(SYMBOLS).find(([symbol]) => row.text('price').includes(symbol))?.[1];
  return stated ?? currency ?? bySymbol ?? 'BRL';
}

function readAmount(
  row: RowCells,
  field: ImportField,
  currency: string,
  { decimalMark }: Layout,
): number | null {
  const text = row.text(field);
  if (!text) return null;
  const typed = readTypedAmount(text, currency, 'en');
  if (typed.kind === 'amount' && typed.amount > 0) return typed.amount;
  if (typed.kind !== 'ambiguous') return row.note('INVALID_AMOUNT', field);
  // In a file whose other prices have decimal commas, the point of 1.234 marks thousands.
  return decimalMark && !text.includes(decimalMark)
    ? Math.max(...typed.readings)
    : row.note('AMBIGUOUS_AMOUNT', field);
}

function readBillingDate(row: RowCells, { layout, timezone }: Reading): string | null {
  const text = row.text('nextBillingDate');
  if (!text) return null;
  const readings = readDate(text, timezone);
  const { DAY_FIRST, MONTH_FIRST } = readings;
  if (!layout.dateOrder && DAY_FIRST && MONTH_FIRST && DAY_FIRST !== MONTH_FIRST)
    return row.note('AMBIGUOUS_DATE', 'nextBillingDate');
  const date = layout.dateOrder ? readings[layout.dateOrder] : (DAY_FIRST ?? MONTH_FIRST);
  return date ?? row.note('INVALID_DATE', 'nextBillingDate');
}

type Discount = Pick<SubscriptionEntry, 'percentOff' | 'amountOff' | 'discountCycles'>;
const NO_DISCOUNT: Discount = { percentOff: null, amountOff: null, discountCycles: null };

function readDiscount(row: RowCells, currency: string, layout: Layout): Discount {
  const [field, another] = (['discount', 'percentOff', 'amountOff'] as const).filter(
    (field) => row.text(field) && !ZERO.test(row.text(field)),
  );
  const discountCycles = row.read('discountCycles', parseCount, 'INVALID_NUMBER');
  if (!field || discountCycles === 0) return NO_DISCOUNT;
  const text = row.text(field);
  // Under a bare "discount", 10 could be a percentage or an amount.
  if (another || (field === 'discount' && /^[\d.,]+$/.test(text)))
    return row.note('INVALID_DISCOUNT', field) ?? NO_DISCOUNT;
  return field === 'percentOff' || text.endsWith('%')
    ? { ...NO_DISCOUNT, discountCycles, percentOff: row.read(field, parsePercent, 'INVALID_DISCOUNT') }
    : { ...NO_DISCOUNT, discountCycles, amountOff: readAmount(row, field, currency, layout) };
}

function parseExpiry(text: string): { expMonth: number; expYear: number } | null {
  const [, month, year] = /^(0?[1-9]|1[0-2])[/.-](?:20)?(\d\d)$/.exec(text) ?? [];
  return month && year ? { expMonth: Number(month), expYear: 2000 + Number(year) } : null;
}

function parseGatewayId(text: string): string | null {
  return /^[\w.:=+/-]{1,255}$/.test(text) && !/^[\d.]+E\+\d+$/i.test(text) ? text : null;
}

function readCard(row: RowCells): CardEntry | null {
  if (looksLikeCardNumber(row.text('gatewayCardId'))) return row.note('CARD_NUMBER', 'gatewayCardId');
  const token = row.read('gatewayCardId', parseGatewayId, 'LEFT_OUT');
  if (!token) return null;
  const last4 = row.read(
    'cardLast4',
    (text) => /\d{1,4}$/.exec(text)?.[0].padStart(4, '0') ?? null,
    'LEFT_OUT',
  );
  return {
    gateway: row.text('gateway'),
    token,
    customerId: row.read('gatewayCustomerId', parseGatewayId, 'LEFT_OUT'),
    brand: row.read(
      'cardBrand',
      (text) => (/^[a-z ]{2,20}$/i.test(text) ? text.toLowerCase() : null),
      'LEFT_OUT',
    ),
    last4: last4 ?? '',
    ...(row.read('cardExpiry', parseExpiry, 'LEFT_OUT') ?? { expMonth: null, expYear: null }),
  };
}

/** Null for a row that is only a customer, and for one whose problems leave nothing to go on. */
export function readSubscription(row: RowCells, reading: Reading): SubscriptionEntry | null {
  if (!row.text('product') && !row.text('price') && !row.text('nextBillingDate')) return null;
  const status = row.read('status', parseStatus, 'NOT_RUNNING');
  if (row.text('status') && !status) return null;
  row.require('product', 'price', 'nextBillingDate');
  const currency = readCurrency(row, reading);
  const price = readAmount(row, 'price', currency, reading.layout);
  const nextBillingDate = readBillingDate(row, reading);
  const period = row.read('period', parsePeriod, 'UNKNOWN_VALUE');
  const paidCycles = row.read('paidCycles', parseCount, 'INVALID_NUMBER');
  const method = row.read('method', parseMethod, 'UNKNOWN_VALUE') ?? 'CARD';
  const discount = readDiscount(row, currency, reading.layout);
  const card = method === 'CARD' ? readCard(row) : null;
  if (price === null || nextBillingDate === null) return null;
  return {
    productName: row.text('product'),
    productId: null,
    price,
    currency,
    period: period && PERIODS[period],
    nextBillingDate,
    paidCycles: status === 'trial' ? 0 : (paidCycles ?? 1),
    ...discount,
    method,
    card,
  };
}
