import { ArrowUpDown, Ban, CreditCard, Pause, Play, RotateCw, Undo2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { toast } from 'sonner';
import { Button, ButtonLink } from '../../components/button.tsx';
import { ConfirmDialog } from '../../components/dialog.tsx';
import { ActionForm, SubmitButton } from '../../forms/action-form.tsx';
import { ChoicesField, SelectField, TextAreaField, TextField } from '../../forms/fields.tsx';
import { useFormat } from '../../language/format.ts';
import { useTexts } from '../../language/texts.ts';
import { cardName, expiryOf } from '../../records/cards.ts';
import { optionsOf } from '../../records/options.ts';
import { recordTexts } from '../../records/texts.ts';
import type { Subscription } from './subscription.ts';
import { texts } from './texts.ts';

interface Props {
  subscription: Subscription;
}

function Retry({ requestKey }: { requestKey: string }): ReactNode {
  const t = useTexts(texts);
  return (
    <ConfirmDialog
      intent="retry"
      trigger={
        <Button variant="primary" icon={RotateCw}>
          {t.retry}
        </Button>
      }
      title={t.retryTitle}
      description={t.retryHint}
      confirm={t.retryConfirm}
      refusals={t.refusals}
      values={{ requestKey }}
      onDone={({ result }) =>
        result?.status === 'PAST_DUE' ? toast.error(t.stillUnpaid) : toast.success(t.paid)
      }
    />
  );
}

function ChangeCard({ subscription }: Props): ReactNode {
  const t = useTexts(texts);
  const words = useTexts(recordTexts);
  const [chosen, setChosen] = useState('');
  const others = subscription.wallet.savedCards
    .filter(({ id, blocked }) => !blocked && id !== subscription.savedCard?.id)
    .map((card) => {
      const expiry = expiryOf(card);
      return {
        value: card.id,
        label: cardName(card.brand, card.last4),
        hint: expiry ? words.expires(expiry) : '',
      };
    });
  const link = { value: '', label: t.sendLink, hint: t.sendLinkHint(subscription.customer.email) };
  return (
    <ConfirmDialog
      intent="changeCard"
      trigger={
        <Button icon={CreditCard} onClick={() => setChosen('')}>
          {t.changeCard}
        </Button>
      }
      title={t.changeCard}
      description={subscription.status === 'PAST_DUE' ? t.chargedAtOnce : undefined}
      confirm={chosen ? t.useCard : t.sendLinkConfirm}
      success={chosen ? t.cardChanged : t.linkSent}
      refusals={t.refusals}
    >
      <ChoicesField
        type="radio"
        name="savedCardId"
        label={t.whichCard}
        defaultValues={['']}
        onChange={setChosen}
        options={[link, ...others]}
      />
    </ConfirmDialog>
  );
}

function PauseOrResume({ subscription: { status, periodEnd } }: Props): ReactNode {
  const t = useTexts(texts);
  const paidUntil = useFormat().date(periodEnd);
  // One dialog for both, so that it outlives the change of status and can say that it is done.
  const paused = status === 'PAUSED';
  const label = paused ? t.resume : t.pause;
  return (
    <ConfirmDialog
      intent={paused ? 'resume' : 'pause'}
      trigger={<Button icon={paused ? Play : Pause}>{label}</Button>}
      title={paused ? t.resumeTitle : t.pauseTitle}
      description={(paused ? t.resumeHint : t.pauseHint)(paidUntil)}
      confirm={label}
      refusals={t.refusals}
    >
      {!paused && <TextField type="date" name="resumeAt" label={t.resumeOn} hint={t.resumeOnHint} optional />}
    </ConfirmDialog>
  );
}

function Cancel({ subscription: { status, periodEnd, cancelAtPeriodEnd } }: Props): ReactNode {
  const t = useTexts(texts);
  const format = useFormat();
  const later = { value: 'later', label: t.cancelLater(format.date(periodEnd)), hint: t.cancelLaterHint };
  const now = { value: 'now', label: t.cancelNow, hint: t.cancelNowHint };
  const times = status === 'PAST_DUE' || cancelAtPeriodEnd ? [now] : [later, now];
  return (
    <ConfirmDialog
      intent="cancel"
      trigger={<Button icon={Ban}>{t.cancel}</Button>}
      title={t.cancelTitle}
      description={t.cancelHint}
      confirm={t.cancelTitle}
      dismiss={t.back}
      refusals={t.refusals}
      danger
    >
      <ChoicesField
        type="radio"
        name="when"
        label={t.when}
        options={times}
        defaultValues={times.slice(0, 1).map(({ value }) => value)}
      />
      <SelectField
        name="category"
        label={t.reason}
        options={[{ value: '', label: '' }, ...optionsOf(t.categories)]}
        optional
      />
      <TextAreaField name="reason" label={t.comment} rows={2} optional />
    </ConfirmDialog>
  );
}

/** What can be done to a subscription that has not ended. */
export function Controls({ subscription, requestKey }: Props & { requestKey: string }): ReactNode {
  const t = useTexts(texts);
  const { status, cancelAtPeriodEnd, plans } = subscription;
  const mayChangePlan =
    (status === 'ACTIVE' || status === 'TRIALING') && !cancelAtPeriodEnd && plans.length > 0;
  return (
    <>
      {status === 'PAST_DUE' && <Retry requestKey={requestKey} />}
      {cancelAtPeriodEnd && (
        <ActionForm intent="keep" refusals={t.refusals} inline>
          <SubmitButton icon={Undo2}>{t.keep}</SubmitButton>
        </ActionForm>
      )}
      {mayChangePlan && (
        <ButtonLink to="plan" icon={ArrowUpDown}>
          {t.changePlan}
        </ButtonLink>
      )}
      <ChangeCard subscription={subscription} />
      {!cancelAtPeriodEnd && <PauseOrResume subscription={subscription} />}
      <Cancel subscription={subscription} />
    </>
  );
}
