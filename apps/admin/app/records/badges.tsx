import type { OrderStatus, SubscriptionStatus } from '@paggo/core/states';
import { Ban, Check, Clock, LoaderCircle, type LucideIcon, ShieldAlert, Undo2, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge, type Tone } from '../components/badge.tsx';
import { useTexts } from '../language/texts.ts';
import { recordTexts } from './texts.ts';

interface Standing {
  status: OrderStatus;
  total: { amount: number };
  refunded: { amount: number };
  disputes?: { status: string }[];
}

const LOOKS: Record<OrderStatus, { tone: Tone; icon: LucideIcon }> = {
  APPROVED: { tone: 'good', icon: Check },
  PENDING: { tone: 'warn', icon: Clock },
  PROCESSING: { tone: 'info', icon: LoaderCircle },
  DECLINED: { tone: 'bad', icon: X },
  REFUNDED: { tone: 'neutral', icon: Undo2 },
  CANCELLED: { tone: 'neutral', icon: Ban },
  EXPIRED: { tone: 'neutral', icon: Clock },
};
export const ORDER_STATUSES = Object.keys(LOOKS) as OrderStatus[];

export function OrderBadge({ order }: { order: Standing }): ReactNode {
  const t = useTexts(recordTexts);
  const paid = order.status === 'APPROVED';
  if (paid && order.disputes?.some(({ status }) => status !== 'WON'))
    return (
      <Badge tone="bad" icon={ShieldAlert}>
        {t.disputed}
      </Badge>
    );
  if (paid && order.refunded.amount > 0) return <Badge {...LOOKS.REFUNDED}>{t.partlyRefunded}</Badge>;
  const label = paid && order.total.amount === 0 ? t.free : t.orderStatuses[order.status];
  return <Badge {...LOOKS[order.status]}>{label}</Badge>;
}

const TONES: Record<SubscriptionStatus, Tone> = {
  TRIALING: 'info',
  ACTIVE: 'good',
  PAST_DUE: 'bad',
  PAUSED: 'warn',
  CANCELLED: 'neutral',
  EXPIRED: 'neutral',
};
export const SUBSCRIPTION_STATUSES = Object.keys(TONES) as SubscriptionStatus[];

export function SubscriptionBadge({ status }: { status: SubscriptionStatus }): ReactNode {
  return <Badge tone={TONES[status]}>{useTexts(recordTexts).subscriptionStatuses[status]}</Badge>;
}
