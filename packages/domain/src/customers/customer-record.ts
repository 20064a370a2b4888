import type { Buyer, Locale } from '@paggo/core/vocabulary';
import type { Customer } from '@paggo/db';
import { type MerchantActor, ownedBy } from '../accounts/actor.ts';
import { type Change, change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { newId } from '../platform/ids.ts';
import { notFound } from '../platform/refusal.ts';

/**
 * Every change to a customer's orders, payments, refunds and subscriptions is made under this one lock,
 * so they cannot race and there is no lock order to get wrong.
 */
export async function lockCustomer({ tx }: Change, customerId: string): Promise<void> {
  await tx.$queryRaw`SELECT 1 FROM customers WHERE id = ${customerId} FOR NO KEY UPDATE`;
}

/** Runs under the lock of one of the merchant's customers. */
export async function changeCustomer(
  deps: Deps,
  actor: MerchantActor,
  customerId: string,
  run: (change: Change, customer: Customer) => Promise<void>,
): Promise<void> {
  const where = { id: customerId, ...ownedBy(actor) };
  if ((await deps.db.customer.count({ where })) === 0) throw notFound('customerId', 'customer');
  await change(deps, actor.merchant, async (change) => {
    await lockCustomer(change, customerId);
    await run(change, await change.tx.customer.findUniqueOrThrow({ where }));
  });
}

/** Finds or makes the customer, and takes their lock. A stranger's typing changes nothing of a known one. */
export async function lockCustomerByEmail(
  { tx, merchant, now }: Change,
  buyer: Buyer,
  locale: Locale,
): Promise<{ id: string; isNew: boolean }> {
  const id = newId('cus');
  const [row] = await tx.$queryRaw<{ id: string }[]>`
    INSERT INTO customers (id, merchant_id, email, name, locale, created_at)
    VALUES (${id}, ${merchant.id}, ${buyer.email}, ${buyer.name}, ${locale}, ${now})
    ON CONFLICT (merchant_id, email) DO UPDATE SET locale = customers.locale
    RETURNING id`;
  if (!row) throw new Error('The customer was neither found nor made.');
  return { id: row.id, isNew: row.id === id };
}

/** The first purchase sets a customer's details. Later ones only fill gaps, as anyone can type an address. */
export async function learnFromPurchase(
  { tx, now }: Change,
  customer: Customer,
  buyer: Buyer,
  origin: { locale: string; country: string | null },
): Promise<void> {
  if (customer.anonymisedAt) return;
  const first = customer.firstPurchaseAt === null;
  const learned = {
    document: customer.document ? undefined : (buyer.document ?? undefined),
    phone: customer.phone ? undefined : (buyer.phone ?? undefined),
    address: customer.address ? undefined : (buyer.address ?? undefined),
    country: customer.country ? undefined : (origin.country ?? undefined),
    ...(first && { name: buyer.name, locale: origin.locale, firstPurchaseAt: now }),
  };
  if (Object.values(learned).every((value) => value === undefined)) return;
  await tx.customer.updateMany({ where: { id: customer.id }, data: learned });
}
