import { type ReactNode, useState } from 'react';
import { Button } from '../../components/button.tsx';
import { Can } from '../../components/can.tsx';
import { Copyable } from '../../components/copy.tsx';
import { ConfirmDialog } from '../../components/dialog.tsx';
import { Facts } from '../../components/facts.tsx';
import { Notice } from '../../components/notice.tsx';
import { ChoicesField, TextField } from '../../forms/fields.tsx';
import { GATEWAY_NAMES } from '../../language/common.ts';
import { useFormat } from '../../language/format.ts';
import { useTexts } from '../../language/texts.ts';
import { recordTexts } from '../../records/texts.ts';
import { type Attempt, type Order, openRefundOf } from './order.ts';
import { texts } from './texts.ts';

function SettleFields({ attempt }: { attempt: Attempt }): ReactNode {
  const t = useTexts(texts);
  const words = useTexts(recordTexts);
  const format = useFormat();
  const [charged, setCharged] = useState(false);
  return (
    <>
      <Facts
        items={[
          [words.amount, format.money(attempt.amount)],
          [words.date, format.dateTime(attempt.createdAt)],
          [t.reference, <Copyable key="reference" text={attempt.gatewayId ?? attempt.id} />],
        ]}
      />
      <ChoicesField
        type="radio"
        name="charged"
        label={t.whatPanelShows}
        defaultValues={[]}
        onChange={(value) => setCharged(value === 'yes')}
        options={[
          { value: 'yes', label: t.wasCharged, hint: t.wasChargedHint },
          { value: 'no', label: t.notCharged, hint: t.notChargedHint },
        ]}
      />
      {charged && !attempt.gatewayId && <TextField name="gatewayId" label={t.gatewayId} />}
    </>
  );
}

function UnknownPayment({ attempt }: { attempt: Attempt }): ReactNode {
  const t = useTexts(texts);
  const format = useFormat();
  const gateway = GATEWAY_NAMES[attempt.gateway];
  return (
    <Notice tone="warn" title={t.unknownTitle(gateway)}>
      <div className="row spread">
        <p>
          {attempt.failureMessage} {attempt.nextCheckAt && t.asksAgain(format.dateTime(attempt.nextCheckAt))}
        </p>
        <Can scope="orders:write">
          <ConfirmDialog
            intent="settle"
            trigger={<Button small>{t.settle}</Button>}
            title={t.settle}
            description={t.settleHint(gateway)}
            confirm={t.settleConfirm}
            success={t.settled}
            refusals={t.refusals}
            values={{ paymentId: attempt.id }}
          >
            <SettleFields attempt={attempt} />
          </ConfirmDialog>
        </Can>
      </div>
    </Notice>
  );
}

function SettleRefund({ attempt }: { attempt: Attempt }): ReactNode {
  const t = useTexts(texts);
  return (
    <Can scope="orders:write">
      <ConfirmDialog
        intent="settleRefund"
        trigger={<Button small>{t.settle}</Button>}
        title={t.settle}
        description={t.settleHint(GATEWAY_NAMES[attempt.gateway])}
        confirm={t.settleRefund}
        success={t.refundSettled}
        refusals={t.refusals}
        values={{ paymentId: attempt.id }}
      >
        <ChoicesField
          type="radio"
          name="returned"
          label={t.wasItReturned}
          defaultValues={[]}
          options={[
            { value: 'yes', label: t.returned, hint: t.returnedHint },
            { value: 'no', label: t.notReturned, hint: t.notReturnedHint },
          ]}
        />
      </ConfirmDialog>
    </Can>
  );
}

/** Whatever about this order is not settled. */
export function Notices({ order }: { order: Order }): ReactNode {
  const t = useTexts(texts);
  const format = useFormat();
  const unknown = order.attempts.find(({ status }) => status === 'UNKNOWN');
  const refund = openRefundOf(order);
  const owing = order.attempts.filter(({ id, owed }) => owed.amount > 0 && id !== refund?.paymentId);
  const unconfirmed = order.attempts.find(
    ({ id, needsAttention }) => needsAttention && id === refund?.paymentId,
  );
  const dispute = order.claims.find(({ status }) => status === 'OPEN');
  return (
    <>
      {unknown && <UnknownPayment attempt={unknown} />}
      {owing.map((attempt) => (
        <Notice key={attempt.id} tone="bad" title={t.owedTitle(format.money(attempt.owed))}>
          <div className="row spread">
            <p>{t.owedHint(GATEWAY_NAMES[attempt.gateway])}</p>
            <SettleRefund attempt={attempt} />
          </div>
        </Notice>
      ))}
      {refund && (
        <Notice title={t.refundOpen(format.money(refund.amount))}>
          <div className="row spread">
            <p>{refund.failureMessage ?? t.refundOpenHint}</p>
            {unconfirmed && <SettleRefund attempt={unconfirmed} />}
          </div>
        </Notice>
      )}
      {dispute && (
        <Notice tone="bad" title={t.disputeTitle(format.money(dispute.amount))}>
          {t.disputeHint(dispute.respondBy && format.date(dispute.respondBy))}
          {dispute.reason && ` (${dispute.reason})`}
        </Notice>
      )}
    </>
  );
}
