import './records.css';
import type { Money } from '@paggo/core/money';
import type { ReactNode } from 'react';
import { useFormat } from '../language/format.ts';

export interface Sum {
  label: string;
  money: Money;
  /** It is taken off, and left out when zero. */
  minus?: boolean;
  total?: boolean;
}

/** Amounts that add up, as at the foot of a receipt. */
export function Sums({ rows }: { rows: Sum[] }): ReactNode {
  const format = useFormat();
  return (
    <dl className="sums">
      {rows
        .filter(({ minus, money }) => !minus || money.amount > 0)
        .map(({ label, money, minus, total }) => (
          <div key={label} className={total ? 'sum-total' : undefined}>
            <dt>{label}</dt>
            <dd className="numeric">{format.money(minus ? { ...money, amount: -money.amount } : money)}</dd>
          </div>
        ))}
    </dl>
  );
}
