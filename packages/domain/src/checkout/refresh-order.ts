import { z } from 'zod';
import { refreshPayment } from '../payments/watch-payment.ts';
import type { Deps } from '../platform/deps.ts';
import { id, parseInput } from '../platform/input.ts';
import type { Limit } from '../platform/rate-limiter.ts';
import { notFound } from '../platform/refusal.ts';

/** Each one is a call on the merchant's gateway account. */
const REFRESHES: Limit = { name: 'order-refresh', times: 12, seconds: 60 };

/** Asks the gateway about an order's pending payments now, without waiting for a webhook or a workflow. */
export async function refreshOrder(deps: Deps, raw: unknown): Promise<string> {
  const { accessKey } = parseInput(z.object({ accessKey: id }), raw);
  const order = await deps.db.order.findUnique({
    where: { accessKey },
    select: { id: true, payments: { where: { status: 'PENDING' }, select: { id: true } } },
  });
  if (!order) throw notFound('accessKey', 'order');
  await deps.limiter.take(REFRESHES, order.id);
  for (const payment of order.payments) await refreshPayment(deps, payment.id);
  return order.id;
}
