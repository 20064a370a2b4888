import { after, DAY } from '@paggo/core/calendar';
import type { Db, Prisma } from '@paggo/db';
import type { MerchantActor } from '../accounts/actor.ts';
import { latestBooksReport } from '../books/check-books.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';

const FAILED_DELIVERIES_SHOW_FOR = 7 * DAY;
export const MOST_EXAMPLES = 5;

interface Found {
  count: number;
  /** Of the oldest few. Empty for what is not about orders. */
  orderIds: string[];
}

type Finder = (db: Db, merchantId: string, now: Date) => Promise<Found>;

const OLDEST_FEW = { select: { orderId: true }, orderBy: { createdAt: 'asc' }, take: MOST_EXAMPLES } as const;

function aboutOrders(count: number, examples: { orderId: string }[]): Found {
  return { count, orderIds: [...new Set(examples.map(({ orderId }) => orderId))] };
}

/** Looks the payments up by id: ordered by date in one query, Postgres would walk the merchant's whole history. */
async function findPayments(db: Db, where: Prisma.PaymentWhereInput): Promise<Found> {
  const payments = await db.payment.findMany({ where, select: { orderId: true, createdAt: true } });
  payments.sort((a, b) => a.createdAt.getTime() - b.createdAt.getTime());
  return aboutOrders(payments.length, payments.slice(0, MOST_EXAMPLES));
}

/** Most urgent first. */
const FINDERS = {
  UNKNOWN_PAYMENT: (db, merchantId) =>
    findPayments(db, {
      merchantId,
      status: 'UNKNOWN',
      OR: [{ needsAttention: true }, { nextCheckAt: { not: null } }],
    }),
  MONEY_TO_RETURN: (db, merchantId) =>
    findPayments(db, { merchantId, needsAttention: true, status: 'APPROVED' }),
  async BOOKS_FINDING(db, merchantId) {
    const report = await latestBooksReport({ db }, merchantId);
    // A lost workflow is restarted by the check itself.
    const count = report?.findings.filter(({ rule }) => rule !== 'WORKFLOW_MISSING').length ?? 0;
    return { count, orderIds: [] };
  },
  async OPEN_DISPUTE(db, merchantId) {
    const where = { merchantId, status: 'OPEN' } as const;
    return aboutOrders(
      await db.dispute.count({ where }),
      await db.dispute.findMany({ where, ...OLDEST_FEW }),
    );
  },
  async FAILED_DELIVERY(db, merchantId, now) {
    const count = await db.webhookDelivery.count({
      where: {
        merchantId,
        endpoint: { removedAt: null },
        createdAt: { gt: after(now, -FAILED_DELIVERIES_SHOW_FOR) },
        OR: [{ status: 'FAILED' }, { status: 'PENDING', failures: { gt: 0 } }],
      },
    });
    return { count, orderIds: [] };
  },
} satisfies Record<string, Finder>;

export type ConcernKind = keyof typeof FINDERS;
export const CONCERN_KINDS = Object.keys(FINDERS) as ConcernKind[];

export interface Concern extends Found {
  kind: ConcernKind;
}

export async function findConcerns(deps: Deps, { merchant }: MerchantActor): Promise<Concern[]> {
  const now = merchantNow(deps, merchant);
  const concerns = await Promise.all(
    CONCERN_KINDS.map(async (kind) => ({ kind, ...(await FINDERS[kind](deps.db, merchant.id, now)) })),
  );
  return concerns.filter(({ count }) => count > 0);
}
