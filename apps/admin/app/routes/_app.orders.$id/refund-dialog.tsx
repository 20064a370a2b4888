import { Undo2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '../../components/button.tsx';
import { ConfirmDialog } from '../../components/dialog.tsx';
import { ChoicesField, TextField } from '../../forms/fields.tsx';
import { MoneyField } from '../../forms/money-field.tsx';
import { useFormat } from '../../language/format.ts';
import { useTexts } from '../../language/texts.ts';
import { recordTexts } from '../../records/texts.ts';
import type { Order } from './order.ts';
import { texts } from './texts.ts';

function RefundFields({ order }: { order: Order }): ReactNode {
  const t = useTexts(texts);
  const words = useTexts(recordTexts);
  const format = useFormat();
  const [lineId, setLineId] = useState('');
  const { currency } = order.total;
  const left = order.total.amount - order.refunded.amount;
  const lines = order.lines
    .map(({ id, description, amount, discount, refunded }) => ({
      value: id,
      label: description,
      amount: Math.min(left, amount - discount - refunded),
    }))
    .filter(({ amount }) => amount > 0);
  const choices = [{ value: '', label: t.wholeOrder, amount: left }, ...lines];
  return (
    <>
      {order.lines.length > 1 && (
        <ChoicesField
          type="radio"
          name="lineId"
          label={t.whatToRefund}
          defaultValues={['']}
          onChange={setLineId}
          options={choices.map(({ amount, ...option }) => ({
            ...option,
            hint: t.left(format.money({ amount, currency })),
          }))}
        />
      )}
      <MoneyField
        key={lineId}
        name="amount"
        label={words.amount}
        hint={t.amountHint}
        currency={currency}
        defaultAmount={choices.find(({ value }) => value === lineId)?.amount}
      />
      <TextField name="reason" label={t.reason} hint={t.reasonHint} optional />
    </>
  );
}

export function RefundDialog({ order, requestKey }: { order: Order; requestKey: string }): ReactNode {
  const t = useTexts(texts);
  return (
    <ConfirmDialog
      intent="refund"
      trigger={<Button icon={Undo2}>{t.refund}</Button>}
      title={t.refundTitle}
      description={order.subscription ? `${t.refundHint} ${t.subscriptionGoesOn}` : t.refundHint}
      confirm={t.refund}
      success={t.refundSent}
      refusals={t.refusals}
      values={{ requestKey, currency: order.total.currency }}
      danger
    >
      <RefundFields order={order} />
    </ConfirmDialog>
  );
}
