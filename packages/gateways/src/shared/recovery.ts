import type { z } from 'zod';
import type { Finding, PaymentRef, RefundOutcome, RefundRequest } from '../port.ts';
import { orRefusal, Refusal, unavailable } from './fault.ts';
import { ABSENT, asOutcome } from './outcomes.ts';
import { parseJson } from './parse.ts';

/** What the payment's checkpoint stored. */
export function resumed<T>(schema: z.ZodType<T>, { resume }: PaymentRef): T | undefined {
  return schema.safeParse(parseJson(resume ?? '')).data;
}

/** What a look-up means for an attempt whose reply was lost, where nothing can force it to an end. */
export function concluded(payment: PaymentRef, finding: Finding): Finding {
  if (finding.kind !== 'absent') return asOutcome(finding);
  // A card check takes no money, and neither does a code that nobody was shown.
  const couldTakeMoney = payment.method === 'CARD' && payment.amount.amount > 0;
  return couldTakeMoney ? ABSENT : unavailable('outage', 'The gateway has no record of it.');
}

/**
 * A search can lag, so while the gateway surely remembers the idempotency key, an attempt that it does not show
 * is sent again. The window ends well before an absence is believed, which leaves the last replay time to show.
 */
export async function concludedByReplay(
  payment: PaymentRef,
  found: Finding,
  window: number,
  replay: (() => Promise<Finding>) | undefined,
): Promise<Finding> {
  const isFresh = payment.now.getTime() - payment.createdAt.getTime() < window;
  if (found.kind !== 'absent' || !replay || !isFresh) return concluded(payment, found);
  const replayed = await orRefusal(replay());
  // The refusal may be of a token that the first request spent, so it proves nothing about that one.
  return concluded(payment, replayed instanceof Refusal ? ABSENT : replayed);
}

/** For gateways that show only how much of a payment was refunded, and whether more is on its way. */
export function refundByTotal(
  { refundedBefore, amount, gatewayRefundId }: RefundRequest,
  atGateway: { refunded: number; underWay: boolean },
): RefundOutcome | typeof ABSENT {
  if (atGateway.refunded >= refundedBefore + amount) return { kind: 'succeeded', gatewayRefundId };
  // One that the gateway has accepted is never reported absent, which would have it sent again.
  return atGateway.underWay || gatewayRefundId ? { kind: 'pending', gatewayRefundId } : ABSENT;
}

/** What the reply to a refund means, when it is read like a look-up. `receipt` marks it as accepted. */
export function accepted(finding: RefundOutcome | typeof ABSENT, receipt: string): RefundOutcome {
  if (finding.kind === 'absent' || finding.kind === 'pending')
    return { kind: 'pending', gatewayRefundId: receipt };
  return finding;
}
