import { parseDocument } from '@paggo/core/buyer/document';
import { endOfDate, startOfDate } from '@paggo/core/calendar';
import { GATEWAYS, PAYMENT_METHODS } from '@paggo/core/vocabulary';
import { type Db, type Merchant, OrderStatus, Prisma, SubscriptionStatus } from '@paggo/db';
import { z } from 'zod';
import { calendarDay, id, optional, parseInput, searchText } from '../platform/input.ts';
import type { Listing } from './page-of-ids.ts';

/** Whose rows are listed: a merchant's, or only one buyer's among them. */
export interface Viewer {
  merchant: Pick<Merchant, 'id' | 'timezone'>;
  customerId?: string;
}

const customerFilter = z.strictObject({
  search: searchText,
  from: optional(calendarDay),
  to: optional(calendarDay),
});
const subscriptionFilter = customerFilter.extend({
  status: optional(z.enum(SubscriptionStatus)),
  customerId: optional(id),
});
const orderFilter = customerFilter.extend({
  status: optional(z.enum(OrderStatus)),
  gateway: optional(z.enum(GATEWAYS)),
  method: optional(z.enum(PAYMENT_METHODS)),
  customerId: optional(id),
});

const OUR_ID = /^(cus|ord|pay|sub)_[0-9a-z]{23}$/;
const NOTHING = Prisma.sql`false`;

function equals(column: string, value: string | null | undefined): Prisma.Sql | null {
  return value ? Prisma.sql`${Prisma.raw(`r.${column}`)} = ${value}` : null;
}

type ExactMatch = (search: string) => Promise<Prisma.Sql | null>;

/** A search is tried as an id, then as a whole e-mail address, and only then as words. */
async function listingOf(
  db: Db,
  { merchant }: Viewer,
  table: Listing['table'],
  filter: z.output<typeof customerFilter> & { conditions: Listing['conditions']; exactly: ExactMatch },
): Promise<Listing> {
  const { id: merchantId, timezone } = merchant;
  const { from, to, search } = filter;
  const conditions = [
    ...filter.conditions,
    from ? Prisma.sql`r.created_at >= ${startOfDate(from, timezone)}` : null,
    to ? Prisma.sql`r.created_at < ${endOfDate(to, timezone)}` : null,
  ];
  if (!search) return { table, merchantId, conditions, words: null };

  const lower = search.toLowerCase();
  const customer = await db.customer.findUnique({
    where: OUR_ID.test(lower)
      ? { id: lower, merchantId }
      : { merchantId_email: { merchantId, email: lower } },
    select: { id: true },
  });
  const exact =
    equals(table === 'customers' ? 'id' : 'customer_id', customer?.id) ??
    (await filter.exactly(search)) ??
    (OUR_ID.test(lower) || !/[\p{L}\p{N}]/u.test(search) ? NOTHING : null);
  return {
    table,
    merchantId,
    conditions: [...conditions, exact],
    words: exact ? null : (parseDocument(search) ?? search),
  };
}

/** Search also takes the id of an order, its subscription or one of its payments, ours or the gateway's. */
export function listOrders(db: Db, viewer: Viewer, raw: unknown): Promise<Listing> {
  const filter = parseInput(orderFilter, raw ?? {});
  const conditions = [
    Prisma.sql`r.kind <> 'CARD_CHANGE'`,
    equals('status', filter.status),
    equals('gateway', filter.gateway),
    equals('method', filter.method),
    equals('customer_id', filter.customerId),
    equals('customer_id', viewer.customerId),
  ];
  const exactly: ExactMatch = async (search) => {
    const lower = search.toLowerCase();
    const kind = OUR_ID.exec(lower)?.[1];
    if (kind === 'ord') return equals('id', lower);
    if (kind === 'sub') return equals('subscription_id', lower);
    const [payment] = await db.$queryRaw<{ orderId: string }[]>`
      SELECT order_id AS "orderId" FROM payments WHERE id = ${lower}
      UNION ALL SELECT order_id FROM payments WHERE gateway_id = ${search}
        AND gateway_account_id = ANY(ARRAY(SELECT id FROM gateway_accounts WHERE merchant_id = ${viewer.merchant.id}))`;
    return equals('id', payment?.orderId);
  };
  return listingOf(db, viewer, 'orders', { ...filter, conditions, exactly });
}

export function listSubscriptions(db: Db, viewer: Viewer, raw: unknown): Promise<Listing> {
  const filter = parseInput(subscriptionFilter, raw ?? {});
  const conditions = [
    equals('status', filter.status),
    equals('customer_id', filter.customerId),
    equals('customer_id', viewer.customerId),
  ];
  const exactly: ExactMatch = async (search) =>
    OUR_ID.test(search.toLowerCase()) ? equals('id', search.toLowerCase()) : null;
  return listingOf(db, viewer, 'subscriptions', { ...filter, conditions, exactly });
}

export function listCustomers(db: Db, viewer: Viewer, raw: unknown): Promise<Listing> {
  const filter = parseInput(customerFilter, raw ?? {});
  const conditions = [equals('id', viewer.customerId)];
  return listingOf(db, viewer, 'customers', { ...filter, conditions, exactly: async () => null });
}
