import { describeDecline } from '@paggo/core/describe';
import { DECLINE_REASONS } from '@paggo/core/vocabulary';
import type { ResultOf } from 'gql.tada';
import {
  ArrowUpDown,
  Ban,
  Bell,
  Check,
  CircleHelp,
  Clock,
  CreditCard,
  type LucideIcon,
  Pause,
  Play,
  ShieldAlert,
  TicketPercent,
  TriangleAlert,
  Undo2,
  X,
} from 'lucide-react';
import type { Tone } from '../components/badge.tsx';
import { graphql } from '../graphql.ts';
import { GATEWAY_NAMES } from '../language/common.ts';
import { useFormat } from '../language/format.ts';
import { useLanguage, useTexts } from '../language/texts.ts';
import { eventTexts, type Told } from './event-texts.ts';
import type { Moment } from './timeline.tsx';

export const ENTRY = graphql(`
  fragment Entry on TimelineEntry @_unmask {
    id type createdAt orderId refundId until dunningDay cancelCause newProductId percentOff
    amount { amount currency }
    payment { id gateway method payBy declineReason declineClass declineCode failureMessage }
    messages { template sentAt failure }
  }
`);
export type Entry = ResultOf<typeof ENTRY>;

type ToldType = keyof typeof eventTexts.en.titles;

const LOOKS: Record<ToldType, [Tone, LucideIcon]> = {
  'payment.pending': ['warn', Clock],
  'payment.declined': ['bad', X],
  'payment.unavailable': ['warn', TriangleAlert],
  'payment.unknown': ['warn', CircleHelp],
  'payment.expired': ['neutral', Clock],
  'payment.cancelled': ['neutral', Ban],
  'payment.surplus': ['warn', TriangleAlert],
  'payment.returned': ['neutral', Undo2],
  'payment.needs_attention': ['bad', Bell],
  'order.paid': ['good', Check],
  'order.cancelled': ['neutral', Ban],
  'order.refunded': ['neutral', Undo2],
  'order.withdrawn': ['neutral', Undo2],
  'order.disputed': ['bad', ShieldAlert],
  'refund.requested': ['neutral', Clock],
  'refund.failed': ['bad', X],
  'dispute.won': ['good', Check],
  'dispute.lost': ['bad', ShieldAlert],
  'subscription.created': ['info', Play],
  'subscription.imported': ['info', Play],
  'subscription.trial_ending': ['neutral', Bell],
  'subscription.reminded': ['neutral', Bell],
  'subscription.payment_due': ['neutral', Bell],
  'subscription.charge_postponed': ['warn', Clock],
  'subscription.past_due': ['bad', TriangleAlert],
  'subscription.dunning_step': ['warn', Bell],
  'subscription.recovered': ['good', Play],
  'subscription.card_requested': ['neutral', CreditCard],
  'subscription.card_changed': ['info', CreditCard],
  'subscription.card_expiring': ['warn', CreditCard],
  'subscription.paused': ['warn', Pause],
  'subscription.resumed': ['good', Play],
  'subscription.cancel_scheduled': ['warn', Ban],
  'subscription.cancel_undone': ['good', Undo2],
  'subscription.cancelled': ['neutral', Ban],
  'subscription.expired': ['neutral', Check],
  'subscription.plan_change_scheduled': ['neutral', ArrowUpDown],
  'subscription.plan_change_undone': ['neutral', Undo2],
  'subscription.plan_changed': ['info', ArrowUpDown],
  'subscription.retained': ['good', TicketPercent],
};

/** Other types, such as `order.declined`, only repeat the entry beside them. */
function isTold(type: string): type is ToldType {
  return Object.hasOwn(LOOKS, type);
}

/** Puts an entry into words. `products` name the plans that it may speak of. */
export function useMomentOf(products: { id: string; name: string }[] = []): (entry: Entry) => Moment | null {
  const t = useTexts(eventTexts);
  const format = useFormat();
  const language = useLanguage();

  function causesOf({ type, payment }: Entry): (string | null | undefined)[] {
    if (!payment) return [];
    if (type === 'payment.unavailable') return [payment.failureMessage];
    if (type === 'payment.unknown') return [t.whyUnknownWaits];
    if (type !== 'payment.declined') return [];
    const reason = DECLINE_REASONS.find((known) => known === payment.declineReason) ?? 'generic';
    const code = payment.declineCode ? ` (${payment.declineCode})` : '';
    return [
      describeDecline(reason, language) + code,
      payment.declineClass && t.declines[payment.declineClass],
    ];
  }

  function messagesOf({ messages }: Entry): string[] {
    return messages.map(({ template, sentAt, failure }) =>
      sentAt ? t.sent(template === 'dunningSms') : t.notSent(failure ?? ''),
    );
  }

  return (entry) => {
    const { id, type, payment, amount } = entry;
    if (!isTold(type)) return null;
    const until = entry.until ?? payment?.payBy;
    const told: Told = {
      amount: amount?.amount ? format.money(amount) : null,
      gateway: payment ? GATEWAY_NAMES[payment.gateway] : null,
      method: payment?.method ?? null,
      date: until ? format.date(until) : null,
      time: until ? format.dateTime(until) : null,
      day: entry.dunningDay,
      cause: entry.cancelCause,
      plan: products.find((product) => product.id === entry.newProductId)?.name ?? null,
      percentOff: entry.percentOff,
    };
    const [tone, icon] = LOOKS[type];
    const notes = [...causesOf(entry), ...messagesOf(entry)].flatMap((note) => note || []);
    return { id, at: entry.createdAt, tone, icon, title: t.titles[type](told), notes };
  };
}
