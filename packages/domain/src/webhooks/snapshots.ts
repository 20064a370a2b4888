import type { CheckoutSession, Event, Prisma, Subscription, Tx } from '@paggo/db';
import { z } from 'zod';

type Snapshot = Prisma.InputJsonObject;

const WITH_LINES = { lines: { orderBy: { position: 'asc' } } } satisfies Prisma.OrderInclude;

const namedInData = z.object({
  checkoutSessionId: z.string().optional(),
  gatewayAccountId: z.string().optional(),
});

export function idsInData(event: Event): z.output<typeof namedInData> {
  return namedInData.parse(event.data);
}

const iso = (at: Date | null): string | null => at?.toISOString() ?? null;

function utmOf(
  source: Pick<CheckoutSession, `utm${'Source' | 'Medium' | 'Campaign' | 'Term' | 'Content'}`>,
): Snapshot {
  return {
    source: source.utmSource,
    medium: source.utmMedium,
    campaign: source.utmCampaign,
    term: source.utmTerm,
    content: source.utmContent,
  };
}

function orderSnapshot(order: Prisma.OrderGetPayload<{ include: typeof WITH_LINES }>): Snapshot {
  const { id, kind, status, productId, subscriptionId, cycle, method, gateway, currency } = order;
  return {
    ...{ id, kind, status, productId, subscriptionId, cycle, method, gateway, currency },
    subtotal: Number(order.subtotal),
    discount: Number(order.discount),
    total: Number(order.total),
    refunded: Number(order.refunded),
    lines: order.lines.map((line) => ({
      id: line.id,
      productId: line.productId,
      offerId: line.offerId,
      description: line.description,
      amount: Number(line.amount),
      discount: Number(line.discount),
      refunded: Number(line.refunded),
    })),
    utm: utmOf(order),
    createdAt: iso(order.createdAt),
    paidAt: iso(order.paidAt),
  };
}

function subscriptionSnapshot(subscription: Subscription): Snapshot {
  const { id, status, productId, currency, cycle, interval, paidCycles, method, cancelAtPeriodEnd } =
    subscription;
  return {
    ...{ id, status, productId, currency, cycle, interval, paidCycles, method, cancelAtPeriodEnd },
    price: Number(subscription.price),
    trialEndsAt: iso(subscription.trialEndsAt),
    periodStart: iso(subscription.periodStart),
    periodEnd: iso(subscription.periodEnd),
    nextBillingAt: iso(subscription.nextBillingAt),
    nextProductId: subscription.nextProductId,
    planChangeAt: iso(subscription.planChangeAt),
    createdAt: iso(subscription.createdAt),
    endedAt: iso(subscription.endedAt),
  };
}

function checkoutSnapshot(session: CheckoutSession): Snapshot {
  return {
    id: session.id,
    productId: session.productId,
    utm: utmOf(session),
    createdAt: iso(session.createdAt),
  };
}

async function snapshotsById<Row extends { id: string }>(
  ids: (string | null | undefined)[],
  find: (where: { id: { in: string[] } }) => Promise<Row[]>,
  snapshotOf: (row: Row) => Snapshot,
): Promise<Map<unknown, Snapshot>> {
  const wanted = ids.filter((id) => typeof id === 'string');
  const rows = wanted.length > 0 ? await find({ id: { in: wanted } }) : [];
  return new Map(rows.map((row) => [row.id, snapshotOf(row)]));
}

/** Reads what these events are about, as it stands now. People are left out: a snapshot cannot be erased. */
export async function takeSnapshots(tx: Tx, events: Event[]): Promise<(event: Event) => Snapshot> {
  const orders = await snapshotsById(
    events.map((event) => event.orderId),
    (where) => tx.order.findMany({ where, include: WITH_LINES }),
    orderSnapshot,
  );
  const subscriptions = await snapshotsById(
    events.map((event) => event.subscriptionId),
    (where) => tx.subscription.findMany({ where }),
    subscriptionSnapshot,
  );
  const checkouts = await snapshotsById(
    events.map((event) => idsInData(event).checkoutSessionId),
    (where) => tx.checkoutSession.findMany({ where }),
    checkoutSnapshot,
  );
  const accounts = await snapshotsById(
    events.map((event) => idsInData(event).gatewayAccountId),
    (where) => tx.gatewayAccount.findMany({ where }),
    ({ id, gateway, name, healthy }) => ({ id, gateway, name, healthy }),
  );
  return (event) => ({
    order: orders.get(event.orderId),
    subscription: subscriptions.get(event.subscriptionId),
    checkout: checkouts.get(idsInData(event).checkoutSessionId),
    gatewayAccount: accounts.get(idsInData(event).gatewayAccountId),
  });
}
