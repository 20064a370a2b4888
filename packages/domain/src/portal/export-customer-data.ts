import { dateIn } from '@paggo/core/calendar';
import type { Prisma } from '@paggo/db';
import { z } from 'zod';
import { type Actor, ownedBy } from '../accounts/actor.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { id, optional, parseInput } from '../platform/input.ts';
import { notFound, refuseField } from '../platform/refusal.ts';

/** Columns are listed by name, so that a new secret cannot slip into the file. */
function columns<const Name extends string>(...names: Name[]): Record<Name, true> {
  return Object.fromEntries(names.map((name) => [name, true])) as Record<Name, true>;
}

const OLDEST_FIRST = { createdAt: 'asc' } as const;
const PRODUCT = { select: columns('name') };
const ORIGIN = columns(
  'utmSource',
  'utmMedium',
  'utmCampaign',
  'utmTerm',
  'utmContent',
  'referrer',
  'country',
);

const CUSTOMER = {
  ...columns('id', 'email', 'name', 'document', 'phone', 'address', 'country', 'locale', 'createdAt'),
  savedCards: {
    select: columns('brand', 'last4', 'expMonth', 'expYear', 'ip', 'createdAt', 'removedAt'),
    orderBy: OLDEST_FIRST,
  },
  subscriptions: {
    select: {
      ...columns('id', 'status', 'price', 'currency', 'cycle', 'interval', 'method', 'createdAt', 'endedAt'),
      ...columns('periodEnd', 'nextBillingAt', 'cancelReason', 'consentText', 'consentIp'),
      product: PRODUCT,
    },
    orderBy: OLDEST_FIRST,
  },
  orders: {
    select: {
      ...columns('id', 'kind', 'status', 'subscriptionId', 'currency', 'discount', 'total', 'refunded'),
      ...columns('buyer', 'consentText', 'createdAt', 'paidAt', 'withdrawnAt'),
      ...ORIGIN,
      lines: { select: columns('description', 'amount', 'discount'), orderBy: { position: 'asc' } },
      payments: {
        select: columns('gateway', 'method', 'status', 'amount', 'cardBrand', 'cardLast4', 'ip', 'createdAt'),
        orderBy: { attempt: 'asc' },
      },
      refunds: { select: columns('status', 'amount', 'reason', 'createdAt'), orderBy: OLDEST_FIRST },
    },
    orderBy: OLDEST_FIRST,
  },
} satisfies Prisma.CustomerSelect;

export interface DataExport {
  fileName: string;
  json: string;
}

const exportInput = z.object({ customerId: optional(id) });

/** All that a merchant holds about one person, and who it was shared with. */
export async function exportCustomerData(deps: Deps, actor: Actor, raw: unknown): Promise<DataExport> {
  const { db } = deps;
  const { merchantId, customerId: ownId } = ownedBy(actor);
  const customerId = parseInput(exportInput, raw).customerId ?? ownId;
  if (!customerId) throw refuseField('INVALID_INPUT', 'customerId', 'Say whose data to export.');
  const found = await db.customer.findUnique({ where: { id: customerId, merchantId }, select: CUSTOMER });
  if (!found || (ownId && ownId !== customerId)) throw notFound('customerId', 'customer');

  const { savedCards, subscriptions, orders, ...customer } = found;
  const checkouts = await db.checkoutSession.findMany({
    where: { merchantId, email: customer.email },
    select: {
      ...columns('step', 'draft', 'tracking', 'recoveryEmails', 'createdAt'),
      ...ORIGIN,
      product: PRODUCT,
    },
    orderBy: OLDEST_FIRST,
  });
  const conversions = await db.adConversion.count({
    where: { order: { customerId }, sentAt: { not: null } },
  });
  const gateways = new Set(orders.flatMap(({ payments }) => payments.map(({ gateway }) => gateway)));
  const { name, legalName, legalDocument, supportEmail, timezone } = actor.merchant;
  const exportedAt = merchantNow(deps, actor.merchant);
  const file = {
    exportedAt,
    amountsAreIn: 'minor units',
    seller: { name, legalName, legalDocument, supportEmail },
    sharedWith: [
      ...[...gateways].map((gateway) => deps.gateways[gateway].name),
      ...(conversions ? ['Meta'] : []),
    ],
    customer,
    savedCards,
    subscriptions,
    orders,
    checkouts,
  };
  return {
    fileName: `${customerId}-${dateIn(exportedAt, timezone)}.json`,
    json: JSON.stringify(file, (_key, value) => (typeof value === 'bigint' ? Number(value) : value), 2),
  };
}
