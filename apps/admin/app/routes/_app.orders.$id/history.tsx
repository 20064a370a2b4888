import { Barcode, CreditCard, QrCode } from 'lucide-react';
import type { ReactNode } from 'react';
import { common, GATEWAY_NAMES } from '../../language/common.ts';
import { useFormat } from '../../language/format.ts';
import { useTexts } from '../../language/texts.ts';
import { cardName } from '../../records/cards.ts';
import { type Entry, useMomentOf } from '../../records/event-moments.ts';
import { type Moment, Timeline } from '../../records/timeline.tsx';
import type { Attempt, Order } from './order.ts';
import { texts } from './texts.ts';

const ICONS = { CARD: CreditCard, PIX: QrCode, BOLETO: Barcode };

export function useMeansOf(): (attempt: Attempt) => string {
  const { methods } = useTexts(common);
  return ({ method, cardBrand, cardLast4 }) => (cardBrand ? cardName(cardBrand, cardLast4) : methods[method]);
}

function useAttemptMoment(): (attempt: Attempt, number: number) => Moment {
  const t = useTexts(texts);
  const format = useFormat();
  const meansOf = useMeansOf();
  const reasons: Record<string, string> = t.routing;
  return (attempt, number) => {
    const { latencyMs } = attempt;
    const routing = attempt.routing
      .toSorted((a, b) => Number(b.chosen) - Number(a.chosen))
      .map(({ gatewayAccountName, chosen, reason }) =>
        (chosen ? t.chosen : t.passedOver)(gatewayAccountName, reasons[reason] ?? reason),
      );
    const answered = latencyMs === null ? '' : ` ${t.answeredIn(format.number(latencyMs))}`;
    return {
      id: attempt.id,
      at: attempt.createdAt,
      tone: 'info',
      icon: ICONS[attempt.method],
      title: t.attempt(number, meansOf(attempt), GATEWAY_NAMES[attempt.gateway]),
      notes: [t.triggers[attempt.trigger] + answered, ...routing],
    };
  };
}

/** Oldest first. Each attempt stands before the first thing that came of it. */
export function History({ order }: { order: Order }): ReactNode {
  const momentOf = useMomentOf([order.product]);
  const attemptMoment = useAttemptMoment();
  const attempts = order.attempts.map((attempt, index) => attemptMoment(attempt, index + 1));

  function told(entry: Entry): Moment[] {
    const moment = momentOf(entry);
    const refund = order.refunds.find(({ id }) => id === entry.refundId);
    if (entry.type === 'refund.requested' && refund?.reason) moment?.notes.unshift(`“${refund.reason}”`);
    if (entry.type === 'refund.failed' && refund?.failureMessage)
      moment?.notes.unshift(refund.failureMessage);
    return moment ? [moment] : [];
  }

  const moments = order.timeline.flatMap((entry) => {
    const begun = attempts.findLastIndex(({ id, at }) => id === entry.payment?.id || at < entry.createdAt);
    return [...attempts.splice(0, begun + 1), ...told(entry)];
  });
  return <Timeline moments={[...moments, ...attempts]} />;
}
