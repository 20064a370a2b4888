import { LOCALES } from '@paggo/core/vocabulary';
import { type Customer, Prisma } from '@paggo/db';
import { isUniqueViolation } from '@paggo/db/errors';
import { z } from 'zod';
import type { MerchantActor } from '../accounts/actor.ts';
import type { Change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { id, optional, parseInput } from '../platform/input.ts';
import { Refusal, refuseField } from '../platform/refusal.ts';
import { buyerOf } from './buyer.ts';
import { buyerInput } from './buyer-input.ts';
import { changeCustomer } from './customer-record.ts';

const updateInput = z.looseObject({ customerId: id, locale: optional(z.enum(LOCALES)) });

/** Whoever reads the old mailbox loses their way in, and its reminders follow the person. */
async function leaveAddress({ tx }: Change, customer: Customer, email: string): Promise<void> {
  await tx.accessToken.deleteMany({ where: { customerId: customer.id } });
  await tx.checkoutSession.updateMany({
    where: { merchantId: customer.merchantId, email: customer.email },
    data: { email },
  });
}

/** A field that is left out stays as it is. Paid orders keep the details that they were paid with. */
export async function updateCustomer(deps: Deps, actor: MerchantActor, raw: unknown): Promise<string> {
  const { customerId, locale, ...edits } = parseInput(updateInput, raw);
  const given = Object.fromEntries(Object.entries(edits).filter(([, value]) => value !== undefined));
  await changeCustomer(deps, actor, customerId, async (change, customer) => {
    if (customer.anonymisedAt)
      throw new Refusal('CUSTOMER_ERASED', "This customer's data was erased, and cannot be edited.");
    const buyer = parseInput(buyerInput, { ...buyerOf(customer), ...given });
    await change.tx.customer.updateMany({
      where: { id: customerId },
      data: {
        ...buyer,
        address: buyer.address ?? Prisma.DbNull,
        country: buyer.address?.country,
        locale: locale ?? undefined,
      },
    });
    // So that dunning's next try has the corrected details.
    await change.tx.order.updateMany({
      where: { customerId, kind: 'RENEWAL', status: { in: ['PENDING', 'DECLINED'] } },
      data: { buyer, locale: locale ?? undefined },
    });
    if (buyer.email !== customer.email) await leaveAddress(change, customer, buyer.email);
  }).catch((error: unknown) => {
    if (!isUniqueViolation(error)) throw error;
    throw refuseField('EMAIL_TAKEN', 'email', 'Another customer has this e-mail address.');
  });
  return customerId;
}
