import type { ReactNode } from 'react';
import { useFormats } from '../../portal/formats.ts';
import { inPortal, subscriptionPath } from '../../portal/paths.ts';
import { useMethodName } from '../../portal/payment-method.ts';
import { Row } from '../../portal/portal-page.tsx';
import { Notice } from '../../shell/outcome.tsx';
import type { Seller } from '../../shell/seller.ts';
import { useWords } from '../../shell/words.ts';
import type { Plan, Quote, Subscription } from './operations.ts';
import { WORDS } from './words.ts';

export interface Choice {
  plan: Plan;
  quote: Quote;
  /** Made with the page, so that a double click or a reload of the answer changes the plan once. */
  idempotencyKey: string;
}

interface Props extends Choice {
  subscription: Subscription;
  seller: Seller;
}

function Methods({ subscription, plan }: Pick<Props, 'subscription' | 'plan'>): ReactNode {
  const { savedCard, price } = subscription;
  const cardName = useMethodName('CARD', savedCard);
  const methods = [
    ...(subscription.method === 'CARD' && savedCard ? [{ value: 'CARD', name: cardName }] : []),
    ...(price.currency === 'BRL' && plan.methods.includes('PIX') ? [{ value: 'PIX', name: 'Pix' }] : []),
  ];
  return (
    <fieldset className="choices">
      <legend>{useWords(WORDS).payWith}</legend>
      {methods.map(({ value, name }, index) => (
        <label key={value} className="check">
          <input type="radio" name="method" value={value} defaultChecked={index === 0} /> {name}
        </label>
      ))}
    </fieldset>
  );
}

export function Confirmation({ subscription, seller, plan, quote, idempotencyKey }: Props): ReactNode {
  const words = useWords(WORDS);
  const { money, date, period } = useFormats(seller);
  const charges = quote.total.amount > 0;
  const renewal = date(quote.nextBillingAt);
  return (
    <form method="post" className="portal-task">
      <input type="hidden" name="idempotencyKey" value={idempotencyKey} />
      <input type="hidden" name="total" value={quote.total.amount} />
      <input type="hidden" name="price" value={quote.price.amount} />
      <p>{quote.appliesNow ? words.startsNow : words.startsOn(date(quote.effectiveAt))}</p>
      <dl className="rows portal-panel">
        {charges && <Row label={words.charge(plan.name, renewal)}>{money(quote.charge)}</Row>}
        {quote.credit.amount > 0 && (
          <Row label={words.credit(subscription.product.name)}>−{money(quote.credit)}</Row>
        )}
        <Row label={words.today} total>
          {money(quote.total)}
        </Row>
        <Row label={words.from(renewal)}>
          {money(quote.price)} {plan.billing && period(plan.billing)}
        </Row>
      </dl>
      {quote.endsDiscount && <Notice tone="warn">{words.endsDiscount}</Notice>}
      {charges && <Methods subscription={subscription} plan={plan} />}
      <div className="portal-buttons side-by-side">
        <button type="submit" className="button">
          {charges ? words.pay(money(quote.total)) : words.confirm}
        </button>
        <a className="button secondary" href={inPortal(seller, subscriptionPath(subscription, '/plan'))}>
          {words.other}
        </a>
      </div>
    </form>
  );
}
