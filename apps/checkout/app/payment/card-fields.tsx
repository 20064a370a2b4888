import { intlLocale } from '@paggo/core/locale';
import { formatMoney, type Money } from '@paggo/core/money';
import { splitInstallments } from '@paggo/core/pricing';
import type { InputHTMLAttributes, ReactNode } from 'react';
import { type CardLabel, useMethodName } from '../portal/payment-method.ts';
import { FieldError } from '../shell/field.tsx';
import { useVisit } from '../shell/visit.ts';
import { useWords } from '../shell/words.ts';
import { AcceptedBrands } from './marks.tsx';
import type { PaymentOptions } from './options.ts';
import { Part } from './part.tsx';
import type { Plan } from './plan.ts';
import { FORM_WORDS } from './words.ts';

interface CardInputProps extends InputHTMLAttributes<HTMLInputElement> {
  id: string;
  label: string;
  plan: Plan;
}

/** Our own input, or the slot for a gateway's iframe. The input has no name, so no form can post it. */
function CardInput({ id, label, plan, className, children, ...input }: CardInputProps): ReactNode {
  const hosted = plan.parts.includes('hosted');
  return (
    <div className={className ? `field ${className}` : 'field'}>
      <label htmlFor={id}>{label}</label>
      {children}
      <input
        id={id}
        className="input"
        data-part="own"
        hidden={hosted}
        inputMode="numeric"
        aria-describedby={`${id}-error`}
        {...input}
      />
      <div id={`${id}-slot`} className="input slot" data-part="hosted" hidden={!hosted} />
      <FieldError name={id} />
    </div>
  );
}

interface NewCardProps {
  plan: Plan;
  currency: string;
  holder: string;
  offersToSave: boolean;
}

export function NewCard({ plan, currency, holder, offersToSave }: NewCardProps): ReactNode {
  const words = useWords(FORM_WORDS);
  const local = plan.setups.some(({ gateway }) => gateway !== 'STRIPE');
  return (
    <Part plan={plan} name="new-card" className="fields">
      <CardInput
        id="card-number"
        plan={plan}
        label={words.cardNumber}
        autoComplete="cc-number"
        placeholder="1234 1234 1234 1234"
      >
        <AcceptedBrands brands={{ amex: local || currency !== 'BRL', elo: local }} />
      </CardInput>
      <CardInput
        id="card-expiry"
        plan={plan}
        label={words.cardExpiry}
        className="half"
        autoComplete="cc-exp"
        placeholder={words.expiryPlaceholder}
      />
      <CardInput
        id="card-cvc"
        plan={plan}
        label={words.cardCvc}
        className="half"
        autoComplete="cc-csc"
        placeholder="CVC"
        maxLength={4}
      />
      <div className="field">
        <label htmlFor="card-holder">{words.cardHolder}</label>
        <input
          id="card-holder"
          className="input"
          autoComplete="cc-name"
          autoCapitalize="words"
          aria-describedby="card-holder-error"
          defaultValue={holder}
        />
        <FieldError name="card-holder" />
      </div>
      {offersToSave && (
        <Part plan={plan} name="save-card">
          <label className="check">
            <input type="checkbox" name="saveCard" />
            {words.saveCard}
          </label>
        </Part>
      )}
    </Part>
  );
}

function CardName(card: CardLabel): ReactNode {
  return useMethodName('CARD', card);
}

export function SavedCards({ plan, options }: { plan: Plan; options: PaymentOptions }): ReactNode {
  const words = useWords(FORM_WORDS);
  const ways = options.ways.filter(({ method }) => method === 'CARD');
  if (!ways.some(({ savedCard }) => savedCard)) return null;
  return (
    <Part plan={plan} name="CARD" className="choices">
      <legend className="visually-hidden">{words.savedCards}</legend>
      {ways.map(({ savedCard: card }, place) => (
        <label key={card?.id ?? ''} className="check">
          <input type="radio" name="savedCardId" value={card?.id ?? ''} defaultChecked={place === 0} />
          <span>{card ? <CardName {...card} /> : words.anotherCard}</span>
          {card?.expMonth && (
            <span className="muted">{`${words.expires} ${String(card.expMonth).padStart(2, '0')}/${card.expYear}`}</span>
          )}
        </label>
      ))}
    </Part>
  );
}

export function useInstallmentWords(): (total: Money, count: number) => string {
  const words = useWords(FORM_WORDS);
  const { locale } = useVisit();
  return ({ amount, currency }, count) => {
    const money = (amount: number): string => formatMoney({ amount, currency }, intlLocale(locale));
    const { first, others } = splitInstallments(amount, count);
    if (count === 1) return words.inFull(money(amount));
    return first === others
      ? words.inParts(count, money(others))
      : words.inUnevenParts(money(first), count - 1, money(others));
  };
}

export function Installments({
  plan,
  options,
  total,
}: {
  plan: Plan;
  options: PaymentOptions;
  total: Money;
}): ReactNode {
  const words = useWords(FORM_WORDS);
  const describe = useInstallmentWords();
  const most = Math.max(
    1,
    ...options.ways.flatMap(({ accounts }) => accounts.map((account) => account.maxInstallments)),
  );
  const counts = Array.from({ length: most }, (_, place) => place + 1);
  return (
    <Part plan={plan} name="installments" className="field">
      <label htmlFor="installments">{words.installments}</label>
      <select id="installments" name="installments" className="input" data-live="installments">
        {counts.map((count) => (
          <option key={count} value={count}>
            {describe(total, count)}
          </option>
        ))}
      </select>
    </Part>
  );
}
