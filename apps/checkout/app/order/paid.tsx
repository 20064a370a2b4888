import { ArrowUpRight, Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { orderPath } from '../payment/order-state.ts';
import { Outcome } from '../shell/outcome.tsx';
import { portalPath } from '../shell/seller.ts';
import { useWords } from '../shell/words.ts';
import type { Order } from './order.server.ts';
import { Summary } from './summary.tsx';
import type { OrderView } from './view.ts';
import { ORDER_WORDS } from './words.ts';

export function paidTitle({
  kind,
  total,
  subscription,
}: Order): 'cardChanged' | 'planChanged' | 'paid' | 'trialStarted' | 'confirmed' {
  if (kind === 'CARD_CHANGE') return 'cardChanged';
  if (kind === 'PLAN_CHANGE') return 'planChanged';
  if (total.amount > 0) return 'paid';
  return subscription?.status === 'TRIALING' ? 'trialStarted' : 'confirmed';
}

export function Paid({ order }: OrderView): ReactNode {
  const words = useWords(ORDER_WORDS);
  const links = order.lines.flatMap(({ accessUrl, ...line }) => (accessUrl ? [{ ...line, accessUrl }] : []));
  return (
    <>
      <Outcome icon={Check} tone="good" title={words[paidTitle(order)]}>
        <p>{order.kind === 'CARD_CHANGE' ? words.cardChangedText : words.receiptTo(order.buyerEmail)}</p>
      </Outcome>
      {order.successMessage && <p className="message">{order.successMessage}</p>}
      {links.length > 0 && (
        <div className="stack">
          {links.map(({ id, description, accessUrl }, place) => (
            <a
              key={id}
              className={place === 0 ? 'button block' : 'button secondary'}
              href={accessUrl}
              rel="noreferrer"
            >
              {words.access(description)}
              <ArrowUpRight size={18} />
            </a>
          ))}
        </div>
      )}
      <Summary order={order} />
      {order.consentText && <p className="muted">{order.consentText}</p>}
      <a className="button secondary" href={portalPath(order.product.seller)}>
        {words.portal}
      </a>
    </>
  );
}

/** Links between an order and the offer that was accepted after it. */
export function SamePurchase({ order, ownOrders }: OrderView): ReactNode {
  const words = useWords(ORDER_WORDS);
  const others = ownOrders.filter(({ id, status }) => id !== order.id && status !== 'CANCELLED');
  if (others.length === 0) return null;
  return (
    <nav className="card same-purchase" aria-label={words.samePurchase}>
      <h2>{words.samePurchase}</h2>
      {others.map((other) => (
        <a key={other.id} href={orderPath(other)}>
          {other.product.name}
        </a>
      ))}
    </nav>
  );
}
