import type { ReactNode } from 'react';
import { useInstallmentWords } from '../payment/card-fields.tsx';
import { useFormats } from '../portal/formats.ts';
import { useMethodName } from '../portal/payment-method.ts';
import { useWords } from '../shell/words.ts';
import type { Order } from './order.server.ts';
import { ORDER_WORDS } from './words.ts';

function Row({
  label,
  className,
  children,
}: {
  label: string;
  className?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div className={className}>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}

function PaidWith({ order }: { order: Order }): ReactNode {
  const words = useWords(ORDER_WORDS);
  const describe = useInstallmentWords();
  const paying = order.attempts.find(({ status, surplus }) => status === 'APPROVED' && !surplus);
  const name = useMethodName(paying?.method ?? 'CARD', {
    brand: paying?.cardBrand,
    last4: paying?.cardLast4,
  });
  if (!paying) return null;
  return (
    <Row label={words.method}>
      {name}
      {paying.installments > 1 && <p className="muted">{describe(order.total, paying.installments)}</p>}
    </Row>
  );
}

/** What the order is for, and once it is paid, how it was and what comes next. */
export function Summary({ order }: { order: Order }): ReactNode {
  const words = useWords(ORDER_WORDS);
  const { money, date } = useFormats(order.product.seller);
  const { lines, total, discount, refunded, paidAt, dueAt, subscription } = order;
  const { nextAmount, nextBillingAt } = (paidAt && subscription) || {};
  const isSale = order.kind !== 'CARD_CHANGE';
  return (
    <div className="summary">
      {isSale && (
        <dl className="rows">
          {lines.map(({ id, description, amount }) => (
            <Row key={id} label={description}>
              {money({ ...total, amount })}
            </Row>
          ))}
          {discount.amount > 0 && <Row label={words.discount}>−{money(discount)}</Row>}
          <Row label={words.total} className="total">
            {money(total)}
          </Row>
          {refunded.amount > 0 && <Row label={words.refunded}>{money(refunded)}</Row>}
        </dl>
      )}
      <dl className="rows">
        <PaidWith order={order} />
        {paidAt && total.amount > 0 && <Row label={words.paidOn}>{date(paidAt)}</Row>}
        {!paidAt && dueAt && <Row label={words.dueOn}>{date(dueAt)}</Row>}
        {nextAmount && nextBillingAt && (
          <Row label={words.nextCharge}>{words.amountOn(money(nextAmount), date(nextBillingAt))}</Row>
        )}
        <Row label={words.order}>
          <code className="muted">{order.id}</code>
        </Row>
      </dl>
    </div>
  );
}
