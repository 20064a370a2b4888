import { intlLocale } from '@paggo/core/locale';
import { formatMoney } from '@paggo/core/money';
import type { Locale } from '@paggo/core/vocabulary';
import { Ban, Landmark, LoaderCircle, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import formScript from '../payment/browser/plain-form.ts?script';
import { allowGateway } from '../payment/options.ts';
import { challengeOf, type OrderState, orderPath, stateOf } from '../payment/order-state.ts';
import formStyles from '../payment/payment.css?inline';
import { Column } from '../shell/frame.tsx';
import { Outcome } from '../shell/outcome.tsx';
import { Page } from '../shell/page.tsx';
import { useVisit } from '../shell/visit.ts';
import { useWords } from '../shell/words.ts';
import { pixelScripts } from '../tracking/pixels.tsx';
import watchScript from './browser/watch.ts?script';
import { Boleto, Pix } from './open-code.tsx';
import styles from './order.css?inline';
import { Paid, paidTitle, SamePurchase } from './paid.tsx';
import { SalePixels } from './sale-pixels.tsx';
import { Summary } from './summary.tsx';
import { Due, Failed, failedTitle, OtherWay } from './unpaid.tsx';
import type { OrderView, WatchConfig } from './view.ts';
import { ORDER_WORDS } from './words.ts';

const WATCHED: OrderState['name'][] = ['pix', 'boleto', 'confirming', 'challenge'];

type Shown = OrderView & { state: OrderState };

function BankCheck(): ReactNode {
  const words = useWords(ORDER_WORDS);
  return (
    <>
      <Outcome icon={Landmark} tone="info" title={words.challenge}>
        <p>{words.challengeText}</p>
      </Outcome>
      <div>
        <button type="button" id="confirm" className="button block">
          {words.challengeButton}
        </button>
        <p id="confirm-error" className="field-error" role="alert" hidden>
          {words.challengeFailed}
        </p>
        <div id="challenge" />
      </div>
    </>
  );
}

function Standing({ state, ...view }: Shown): ReactNode {
  const words = useWords(ORDER_WORDS);
  if (state.name === 'pix') return <Pix {...view} state={state} />;
  if (state.name === 'boleto') return <Boleto {...view} state={state} />;
  if (state.name === 'challenge') return <BankCheck />;
  const { icon, tone, title, text } = {
    refunded: { icon: Undo2, tone: 'plain', title: words.wasRefunded, text: words.wasRefundedText } as const,
    cancelled: { icon: Ban, tone: 'plain', title: words.cancelled, text: words.cancelledText } as const,
    confirming: {
      icon: LoaderCircle,
      tone: 'info',
      title: words.confirming,
      text: words.confirmingText,
    } as const,
  }[state.name === 'refunded' || state.name === 'cancelled' ? state.name : 'confirming'];
  return (
    <Outcome icon={icon} tone={tone} title={title}>
      <p>{text}</p>
    </Outcome>
  );
}

function hasFailed({ name }: OrderState): boolean {
  return name === 'declined' || name === 'outage' || name === 'expired' || name === 'due';
}

function Body(shown: Shown): ReactNode {
  const { order, options, state } = shown;
  if (options) return <Due {...shown} options={options} />;
  if (state.name === 'paid') return <Paid {...shown} />;
  if (hasFailed(state)) return <Failed {...shown} />;
  return (
    <>
      <Standing {...shown} />
      <Summary order={order} />
      {WATCHED.includes(state.name) && state.name !== 'confirming' && <OtherWay {...shown} />}
    </>
  );
}

function Watch({ order, state }: Shown): ReactNode {
  const { policy } = useVisit();
  const challenge = state.name === 'challenge' ? state.challenge : null;
  if (challenge) allowGateway(policy, challenge.setup);
  const config: WatchConfig = {
    state: state.name,
    stateUrl: orderPath(order, '/state'),
    checkUrl: orderPath(order, '/check'),
    challenge: challenge && challengeOf(order, challenge),
  };
  return <span id="watch" data-config={JSON.stringify(config)} hidden />;
}

function titleOf(shown: Shown, locale: Locale): string {
  const { order, options, state } = shown;
  const words = ORDER_WORDS[locale];
  if (options) return words.due;
  switch (state.name) {
    case 'paid':
      return words[paidTitle(order)];
    case 'pix':
    case 'boleto':
      return words[state.name](formatMoney(order.total, intlLocale(locale)));
    case 'refunded':
      return words.wasRefunded;
    case 'cancelled':
    case 'confirming':
    case 'challenge':
      return words[state.name];
    default:
      return words[failedTitle(shown, state)];
  }
}

export function OrderPage({ locale, ...view }: OrderView & { locale: Locale }): ReactNode {
  const { order, options, ownOrders } = view;
  const { seller } = order.product;
  const shown = { ...view, state: stateOf(order) };
  const watched = !options && WATCHED.includes(shown.state.name);
  // Only the browser that made a sale reports it.
  const reported = shown.state.name === 'paid' && ownOrders.length > 0;
  const scripts = [
    ...(options ? [formScript] : []),
    ...(watched ? [watchScript] : []),
    ...(reported ? pixelScripts(seller) : []),
  ];
  return (
    <Page
      title={titleOf(shown, locale)}
      locale={locale}
      seller={seller}
      styles={options ? [formStyles, styles] : [styles]}
      scripts={scripts}
    >
      <Column seller={seller}>
        <section className="card">
          <Body {...shown} />
        </section>
        <SamePurchase {...view} />
      </Column>
      {watched && <Watch {...shown} />}
      {reported && <SalePixels order={order} />}
    </Page>
  );
}
