import type { ResultOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { graphql } from '../graphql.ts';
import type { Tone } from '../shell/outcome.tsx';
import { defineWords, useWords } from '../shell/words.ts';

export const StatusFields = graphql(`
  fragment StatusFields on Order @_unmask { status paidAt withdrawnAt refunded { amount currency } }
`);

const WORDS = defineWords({
  en: {
    paid: 'Paid',
    partlyRefunded: 'Partly refunded',
    refunding: 'Refund on its way',
    refunded: 'Refunded',
    confirming: 'Confirming',
    unpaid: 'To pay',
  },
  pt: {
    paid: 'Pago',
    partlyRefunded: 'Reembolso parcial',
    refunding: 'Em reembolso',
    refunded: 'Reembolsado',
    confirming: 'Confirmando',
    unpaid: 'A pagar',
  },
  es: {
    paid: 'Pagado',
    partlyRefunded: 'Reembolso parcial',
    refunding: 'Reembolso en curso',
    refunded: 'Reembolsado',
    confirming: 'Confirmando',
    unpaid: 'Por pagar',
  },
});

type Order = ResultOf<typeof StatusFields>;

function standingOf({ status, paidAt, withdrawnAt, refunded }: Order): [keyof typeof WORDS.en, Tone] {
  if (!paidAt) return status === 'PROCESSING' ? ['confirming', 'info'] : ['unpaid', 'warn'];
  if (status === 'REFUNDED') return ['refunded', 'plain'];
  if (withdrawnAt) return ['refunding', 'info'];
  return refunded.amount > 0 ? ['partlyRefunded', 'plain'] : ['paid', 'good'];
}

export function OrderStatus({ order }: { order: Order }): ReactNode {
  const [standing, tone] = standingOf(order);
  return <span className={`badge ${tone}`}>{useWords(WORDS)[standing]}</span>;
}
