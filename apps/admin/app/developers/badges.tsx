import type { ReactNode } from 'react';
import { Badge } from '../components/badge.tsx';
import { useTexts } from '../language/texts.ts';
import { texts } from './texts.ts';

export const DELIVERY_STATUSES = ['SUCCEEDED', 'PENDING', 'FAILED'] as const;
const TONES = { SUCCEEDED: 'good', PENDING: 'warn', FAILED: 'bad' } as const;

export function DeliveryBadge({ status }: { status: keyof typeof TONES }): ReactNode {
  return <Badge tone={TONES[status]}>{useTexts(texts).statuses[status]}</Badge>;
}

interface EndpointState {
  disabledReason: string | null;
  failingSince: string | null;
}

export function EndpointBadge({ disabledReason, failingSince }: EndpointState): ReactNode {
  const t = useTexts(texts);
  if (disabledReason) return <Badge tone={disabledReason === 'MERCHANT' ? 'neutral' : 'bad'}>{t.off}</Badge>;
  return failingSince ? <Badge tone="warn">{t.failing}</Badge> : <Badge tone="good">{t.on}</Badge>;
}
