import { dunningDate } from '@paggo/core/dunning';
import { ranOutOfCycles } from '@paggo/core/lifecycle';
import type { Merchant, OrderLine, Prisma, Subscription } from '@paggo/db';
import { z } from 'zod';
import { type MerchantActor, ownedBy } from '../accounts/actor.ts';
import { email } from '../customers/buyer-input.ts';
import { LISTED_ORDERS } from '../orders/order-file.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { id, parseInput } from '../platform/input.ts';
import { notFound } from '../platform/refusal.ts';
import { lifeOf } from '../subscriptions/subscription-record.ts';

export interface Access {
  granted: boolean;
  /** When it ends if nothing more is paid. Null for a purchase, which does not end. */
  until: Date | null;
  renews: boolean;
  orderId: string | null;
  subscriptionId: string | null;
}

const NO_ACCESS: Access = { granted: false, until: null, renews: false, orderId: null, subscriptionId: null };

const accessInput = z.object({ email, productId: id });

/** A chargeback of money that the order never wanted takes nothing from it. */
const CHARGEBACKS = {
  disputes: { where: { status: 'LOST', payment: { surplus: false } }, select: { id: true } },
} satisfies Prisma.OrderInclude;

type PaidOrder = Prisma.OrderGetPayload<{ include: typeof CHARGEBACKS & { lines: true } }>;

function isKept(order: PaidOrder, line: OrderLine): boolean {
  const lineRefunded = line.refunded > 0n && line.refunded >= line.amount - line.discount;
  return order.status === 'APPROVED' && order.disputes.length === 0 && !lineRefunded;
}

/** On a subscription's order only the main line pays for the period, so a trial outlives the refund of its bump. */
function paysForPeriod(order: PaidOrder, line: OrderLine): boolean {
  return line.productId === order.productId && line.amount > line.discount;
}

function termOf(subscription: Subscription, merchant: Merchant, now: Date): Pick<Access, 'until' | 'renews'> {
  const { status, periodEnd, cancelAtPeriodEnd, timezone } = subscription;
  const renews = status !== 'PAUSED' && !cancelAtPeriodEnd && !ranOutOfCycles(lifeOf(subscription));
  if (!renews || now < periodEnd) return { until: periodEnd, renews };
  // The renewal is being collected, and access lasts for as long as that may take.
  const dunningStartedAt = subscription.dunningStartedAt ?? now;
  return { until: dunningDate({ dunningStartedAt, timezone }, merchant.dunningCancelDay), renews };
}

async function accessByPurchase(
  deps: Deps,
  customer: Prisma.CustomerWhereInput,
  productId: string,
): Promise<Access | null> {
  const orders = await deps.db.order.findMany({
    where: {
      customer,
      status: 'APPROVED',
      lines: { some: { productId } },
      OR: [{ subscriptionId: null }, { productId: { not: productId } }],
    },
    include: { ...CHARGEBACKS, lines: { where: { productId } } },
    orderBy: { paidAt: 'asc' },
  });
  const order = orders.find((paid) => paid.lines.some((line) => isKept(paid, line)));
  return order ? { ...NO_ACCESS, granted: true, orderId: order.id } : null;
}

async function accessBySubscription(
  deps: Deps,
  merchant: Merchant,
  customer: Prisma.CustomerWhereInput,
  productId: string,
): Promise<Access | null> {
  const subscription = await deps.db.subscription.findFirst({
    where: { customer, productId, endedAt: null },
    include: {
      // The latest cycle, or an upgrade since.
      orders: {
        where: { ...LISTED_ORDERS, paidAt: { not: null } },
        include: { ...CHARGEBACKS, lines: true },
        orderBy: [{ paidAt: 'desc' }, { id: 'desc' }],
        take: 1,
      },
    },
  });
  if (!subscription) return null;
  const [order] = subscription.orders;
  if (order?.lines.some((line) => paysForPeriod(order, line) && !isKept(order, line))) return null;

  const now = merchantNow(deps, merchant);
  const { until, renews } = termOf(subscription, merchant, now);
  if (!renews && until && until <= now) return null;
  return { granted: true, until, renews, orderId: order?.id ?? null, subscriptionId: subscription.id };
}

/** An unknown product is refused, so that a mistyped id does not lock every buyer out in silence. */
export async function checkAccess(deps: Deps, actor: MerchantActor, raw: unknown): Promise<Access> {
  const { email, productId } = parseInput(accessInput, raw);
  if ((await deps.db.product.count({ where: { id: productId, ...ownedBy(actor) } })) === 0)
    throw notFound('productId', 'product');
  const customer = { merchantId: actor.merchant.id, email };
  return (
    (await accessByPurchase(deps, customer, productId)) ??
    (await accessBySubscription(deps, actor.merchant, customer, productId)) ??
    NO_ACCESS
  );
}
