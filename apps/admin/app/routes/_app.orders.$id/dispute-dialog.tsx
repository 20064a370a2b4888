import { ShieldAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../components/button.tsx';
import { ConfirmDialog } from '../../components/dialog.tsx';
import { ChoicesField, TextField } from '../../forms/fields.tsx';
import { MoneyField } from '../../forms/money-field.tsx';
import { GATEWAY_NAMES } from '../../language/common.ts';
import { useTexts } from '../../language/texts.ts';
import { recordTexts } from '../../records/texts.ts';
import { type Order, payingAttemptOf } from './order.ts';
import { texts } from './texts.ts';

/** Only for a payment whose gateway does not report chargebacks by itself. */
export function DisputeDialog({ order }: { order: Order }): ReactNode {
  const t = useTexts(texts);
  const words = useTexts(recordTexts);
  const payment = payingAttemptOf(order);
  const { amount, currency } = order.total;
  const held = amount - order.refunded.amount;
  const [known] = order.claims;
  if (!payment?.disputesByHand || payment.method !== 'CARD' || held === 0 || known?.status === 'WON')
    return null;

  const statuses = (['OPEN', 'LOST', 'WON'] as const).filter((status) =>
    known ? status !== 'OPEN' && status !== known.status : status !== 'WON',
  );
  const title = known ? t.recordOutcome : t.recordDispute;
  return (
    <ConfirmDialog
      intent="dispute"
      trigger={<Button icon={ShieldAlert}>{title}</Button>}
      title={title}
      description={t.recordDisputeHint(GATEWAY_NAMES[payment.gateway])}
      confirm={t.record}
      refusals={t.refusals}
      values={{ paymentId: payment.id, currency }}
    >
      <ChoicesField
        type="radio"
        name="status"
        label={t.whatPanelShows}
        defaultValues={[]}
        options={statuses.map((value) => ({ value, label: t.disputeStatuses[value] }))}
      />
      {!known && <MoneyField name="amount" label={words.amount} currency={currency} defaultAmount={held} />}
      {!known && <TextField name="reason" label={t.reason} optional />}
    </ConfirmDialog>
  );
}
