import type { Money } from '@paggo/core/money';
import type { PaymentMethod } from '@paggo/core/vocabulary';
import { CircleAlert, Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { Notice } from '../shell/outcome.tsx';
import { useVisit } from '../shell/visit.ts';
import { useWords } from '../shell/words.ts';
import { BillingFields, type BuyerValues, ContactFields } from './buyer-fields.tsx';
import { Installments, NewCard, SavedCards } from './card-fields.tsx';
import { MethodIcon } from './marks.tsx';
import { allowGateway, type PaymentOptions, setupOf, waysOf } from './options.ts';
import { Part } from './part.tsx';
import { type Plan, planOf } from './plan.ts';
import type { FormConfig } from './protocol.ts';
import { explainRefusal } from './refusals.ts';
import { FORM_WORDS } from './words.ts';

export interface PaymentFormProps {
  /** A resource route that calls `readSubmission`, and replies with `jsonReply(answerOf(...))`. */
  action: string;
  options: PaymentOptions;
  /** Charged now. Zero for a card check. */
  total: Money;
  /** What the inputs start with. Without `contact`, it must hold the name and the e-mail. */
  buyer: BuyerValues;
  /** Asks who the buyer is. */
  contact?: { emailFixed: boolean; aside: ReactNode };
  /** The method that is chosen at first, if it is on offer. */
  method?: PaymentMethod | null;
  offersToSaveCard?: boolean;
  /** Nothing is charged now or later, so no way to pay is asked for. */
  free?: boolean;
  /** Comes back in the submission. */
  shown?: unknown;
  submitLabel: string;
  /** Goes above the button: totals and terms. */
  children?: ReactNode;
}

function Methods({ plan, options }: { plan: Plan; options: PaymentOptions }): ReactNode {
  const words = useWords(FORM_WORDS);
  const methods = [...new Set(options.ways.map(({ method }) => method))];
  return (
    <fieldset className="tabs" hidden={methods.length < 2}>
      <legend className="visually-hidden">{words.payment}</legend>
      {methods.map((method) => (
        <label key={method}>
          <input type="radio" name="method" value={method} defaultChecked={method === plan.way?.method} />
          <MethodIcon method={method} />
          {words.methods[method]}
        </label>
      ))}
    </fieldset>
  );
}

/**
 * Takes a payment or a new card. Its page loads `payment.css?inline`, and `browser/plain-form.ts?script` or a
 * script of its own. A `data-live` element is one that such a script may replace when the total changes.
 */
export function PaymentForm(props: PaymentFormProps): ReactNode {
  const { total, buyer, contact, free = false, shown = null } = props;
  const { locale, policy } = useVisit();
  const words = useWords(FORM_WORDS);
  const options = free ? { ...props.options, ways: [], refusalCode: null } : props.options;
  for (const setup of options.cardSetups) allowGateway(policy, setup);
  const offers = { ways: waysOf(options), setups: options.cardSetups.map(setupOf) };
  const config: FormConfig = { ...offers, locale, total, shown, complaints: words.complaints };
  const method = props.method ?? offers.ways[0]?.method ?? null;
  const savedCardId = offers.ways.find((way) => way.method === method)?.savedCardId ?? null;
  const plan = planOf(offers, { method, savedCardId });

  return (
    <form id="payment" className="payment" method="post" action={props.action} noValidate>
      {contact ? (
        <section className="fields">
          <header>
            <h2>{words.details}</h2>
            {contact.aside}
          </header>
          <ContactFields plan={plan} values={buyer} emailFixed={contact.emailFixed} />
        </section>
      ) : (
        <>
          <input type="hidden" name="email" value={buyer.email ?? ''} />
          <input type="hidden" name="name" value={buyer.name ?? ''} />
        </>
      )}
      <section className="fields" id="ways" hidden={!plan.way}>
        {contact && <h2>{words.payment}</h2>}
        <div data-live="ways" className="contents">
          <Methods plan={plan} options={options} />
          <SavedCards plan={plan} options={options} />
        </div>
        <NewCard
          plan={plan}
          currency={total.currency}
          holder={buyer.name ?? ''}
          offersToSave={props.offersToSaveCard ?? false}
        />
        <Installments plan={plan} options={options} total={total} />
        {(['PIX', 'BOLETO'] as const).map((name) => (
          <Part key={name} plan={plan} name={name}>
            <p className="hint">{words.hints[name]}</p>
          </Part>
        ))}
        <BillingFields plan={plan} values={buyer} withPhone={!contact} />
      </section>
      {props.children}
      <div className="confirm">
        <div data-live="config" className="contents">
          {options.refusalCode && <Notice tone="warn">{explainRefusal(options.refusalCode, locale)}</Notice>}
          <span
            id="payment-config"
            hidden
            data-config={JSON.stringify(config)}
            data-blocked={options.refusalCode ?? undefined}
          />
        </div>
        <noscript>
          <Notice tone="warn">{words.noScript}</Notice>
        </noscript>
        <div id="payment-problem" className="notice bad" role="alert" tabIndex={-1} hidden>
          <CircleAlert size={18} />
          <div />
        </div>
        <div id="challenge" />
        {/* The script enables it, so that the form is never posted by the browser alone. */}
        <button type="submit" id="pay" className="button block" disabled>
          <span data-live="submit">{props.submitLabel}</span>
          <span className="working">{words.working}</span>
        </button>
        <p className="secure">
          <Lock size={13} />
          {words.secure}
        </p>
      </div>
    </form>
  );
}
