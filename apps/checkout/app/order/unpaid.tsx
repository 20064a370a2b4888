import { CircleX, TimerOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { checkoutPath } from '../checkout/paths.ts';
import type { PaymentOptions } from '../payment/options.ts';
import { type OrderState, orderPath, whyFailed } from '../payment/order-state.ts';
import { PaymentForm } from '../payment/payment-form.tsx';
import { useFormats } from '../portal/formats.ts';
import { Notice, Outcome } from '../shell/outcome.tsx';
import { portalPath } from '../shell/seller.ts';
import { useVisit } from '../shell/visit.ts';
import { useWords } from '../shell/words.ts';
import { Summary } from './summary.tsx';
import type { OrderView } from './view.ts';
import { ORDER_WORDS } from './words.ts';

type Label = 'tryAgain' | 'otherMethod' | 'backToOffer' | 'backToAccount';

/** Where this order can be tried again. While it can still be paid, only a way back to the same order will do. */
function wayBack({ order, ownOrders }: OrderView, stillOpen: boolean): { href: string; label: Label } | null {
  const { kind, product, offeredAfter } = order;
  const [firstOrder] = ownOrders;
  if (kind === 'RENEWAL') return { href: orderPath(order, '?pay'), label: 'otherMethod' };
  if (kind !== 'PURCHASE') return { href: portalPath(product.seller), label: 'backToAccount' };
  if (offeredAfter)
    return firstOrder ? { href: orderPath(firstOrder, '/offer?again'), label: 'backToOffer' } : null;
  if (!product.active || (stillOpen && !firstOrder)) return null;
  return { href: checkoutPath(product), label: stillOpen ? 'otherMethod' : 'tryAgain' };
}

/** Under an open Pix, boleto or bank check. */
export function OtherWay(view: OrderView): ReactNode {
  const words = useWords(ORDER_WORDS);
  const way = wayBack(view, true);
  return (
    way && (
      <a className="other-way" href={way.href}>
        {words[way.label]}
      </a>
    )
  );
}

export function failedTitle(
  { order }: OrderView,
  { name }: OrderState,
): 'expired' | 'cardDeclined' | 'declined' {
  if (order.kind === 'CARD_CHANGE') return 'cardDeclined';
  return name === 'declined' || name === 'outage' || order.method === 'CARD' ? 'declined' : 'expired';
}

/** Declined or lapsed, and not to be paid on this page. */
export function Failed({ state, ...view }: OrderView & { state: OrderState }): ReactNode {
  const words = useWords(ORDER_WORDS);
  const { locale } = useVisit();
  const { kind, offeredAfter } = view.order;
  const title = failedTitle(view, state);
  const way = wayBack(view, false);
  const sentences = [
    'attempt' in state && whyFailed(state.attempt, locale),
    title === 'expired' ? words.expiredText : state.name !== 'outage' && words.nothingCharged,
    kind === 'PLAN_CHANGE' && words.planUnchanged,
    kind === 'CARD_CHANGE' && words.cardUnchanged,
    offeredAfter && words.firstOrderStands,
  ];
  return (
    <>
      <Outcome
        icon={title === 'expired' ? TimerOff : CircleX}
        tone={title === 'expired' ? 'warn' : 'bad'}
        title={words[title]}
      >
        <p>{sentences.filter(Boolean).join(' ')}</p>
      </Outcome>
      {way && (
        <div className="stack">
          <a className="button block" href={way.href}>
            {words[way.label]}
          </a>
          {way.label === 'tryAgain' && (
            <a
              className="button secondary"
              href={`${way.href}?method=${view.order.method === 'CARD' ? 'pix' : 'card'}`}
            >
              {words.otherMethod}
            </a>
          )}
        </div>
      )}
      <Summary order={view.order} />
    </>
  );
}

/** A subscription's due or overdue order, which takes any method. */
export function Due({
  order,
  options,
  state,
}: OrderView & { options: PaymentOptions; state: OrderState }): ReactNode {
  const words = useWords(ORDER_WORDS);
  const { locale } = useVisit();
  const { money } = useFormats(order.product.seller);
  return (
    <>
      <div className="outcome">
        <h1>{words.due}</h1>
        <p>{words.dueText(order.product.name)}</p>
      </div>
      {'attempt' in state && <Notice tone="warn">{whyFailed(state.attempt, locale)}</Notice>}
      <div data-live="summary">
        <Summary order={order} />
      </div>
      <PaymentForm
        action={orderPath(order, '/pay')}
        options={options}
        total={order.total}
        buyer={{ name: order.buyerName, email: order.buyerEmail }}
        method={order.subscription?.method}
        shown={{ total: order.total.amount }}
        submitLabel={words.pay(money(order.total))}
      >
        <p className="muted" data-part="new-card" hidden={order.subscription?.method !== 'CARD'}>
          {words.newCardTakesOver}
        </p>
      </PaymentForm>
    </>
  );
}
