import { describePeriod } from '@paggo/core/describe';
import { IMPORT_PROBLEMS, type ImportProblem, stopsRow } from '@paggo/core/import/problems';
import { toDecimal } from '@paggo/core/money';
import type { Entry, SubscriptionEntry } from '@paggo/domain/imports/entry';
import type { Layout } from '@paggo/domain/imports/layout';

const DELIMITERS: Record<string, string> = { ',': 'commas', ';': 'semicolons', '\t': 'tabs', '|': 'bars' };
const DATE_ORDERS = { DAY_FIRST: 'day first', MONTH_FIRST: 'month first' };

export function describeLayout({ encoding, delimiter, headerLine, columns, dateOrder }: Layout): string {
  const dates = dateOrder ? `, dates with the ${DATE_ORDERS[dateOrder]}` : '';
  return [
    `Read as ${encoding}, with ${DELIMITERS[delimiter]}, the header on line ${headerLine}${dates}.`,
    ...columns.map(({ position, header, field }) => `  ${position}. ${header} -> ${field ?? '(ignored)'}`),
  ].join('\n');
}

function describeSubscription(subscription: SubscriptionEntry): (string | null)[] {
  const { currency, period, percentOff, amountOff, discountCycles, paidCycles, method, card } = subscription;
  const money = (amount: number): string => `${currency} ${toDecimal({ amount, currency })}`;
  const discount = percentOff ? `${percentOff}%` : amountOff && money(amountOff);
  const savedCard = card && [card.gateway, 'card', card.token, card.customerId && `of ${card.customerId}`];
  return [
    subscription.productName,
    `${money(subscription.price)}${period ? ` ${describePeriod(period, 'en')}` : ''}`,
    `next billed ${subscription.nextBillingDate}`,
    paidCycles === 0 ? 'on trial' : `${paidCycles} paid`,
    discount
      ? `${discount} off ${discountCycles === null ? 'every payment' : `the next ${discountCycles}`}`
      : null,
    savedCard?.filter(Boolean).join(' ') ?? (method === 'CARD' ? 'asks for a card' : `pays by ${method}`),
  ];
}

export function describeEntry(line: number, { buyer, subscription }: Entry): string {
  const what = subscription ? describeSubscription(subscription) : ['no subscription'];
  return `line ${line}: ${[buyer.email, buyer.name, buyer.document, buyer.phone, ...what].filter(Boolean).join(' | ')}`;
}

export function describeProblem(line: number, problem: ImportProblem): string {
  const { code, field, value } = problem;
  const cell = field ? ` ${field}${value && ` "${value}"`}:` : '';
  return `line ${line}: ${stopsRow(problem) ? 'refused' : 'warning'}:${cell} ${IMPORT_PROBLEMS[code]}`;
}
