import { LIVE_STATUSES } from '@paggo/core/states';
import { type Customer, Prisma } from '@paggo/db';
import { z } from 'zod';
import type { MerchantActor } from '../accounts/actor.ts';
import type { Change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { newSecret } from '../platform/ids.ts';
import { id, parseInput } from '../platform/input.ts';
import { Refusal } from '../platform/refusal.ts';
import { changeCustomer } from './customer-record.ts';

const anonymiseInput = z.object({ customerId: id });

/** Billing needs the person, and an open payment must be followed to its end. */
async function refuseWhileBilling({ tx }: Change, customerId: string): Promise<void> {
  if (await tx.subscription.count({ where: { customerId, status: { in: LIVE_STATUSES } } }))
    throw new Refusal('SUBSCRIPTION_RUNNING', "Cancel this customer's subscriptions first.");
  const open = await tx.payment.count({
    where: { order: { customerId }, status: { in: ['PROCESSING', 'PENDING', 'UNKNOWN'] } },
  });
  if (open > 0)
    throw new Refusal(
      'PAYMENT_IN_PROGRESS',
      'A payment of this customer is still open. Try again once it is paid or has expired.',
    );
}

async function eraseFromOrders({ tx, now }: Change, customerId: string, buyer: object): Promise<void> {
  const ofTheirOrders = { order: { customerId } };
  for (const { id } of await tx.order.findMany({ where: { customerId }, select: { id: true } })) {
    // A new key ends the links in their e-mails.
    const data = { buyer, referrer: null, accessKey: newSecret('key') };
    await tx.order.updateMany({ where: { id }, data });
  }
  await tx.payment.updateMany({
    where: ofTheirOrders,
    data: { ip: null, cardLast4: null, resume: null, action: Prisma.DbNull, failureMessage: null },
  });
  await tx.refund.updateMany({ where: ofTheirOrders, data: { reason: null } });
  await tx.adConversion.updateMany({ where: ofTheirOrders, data: { dueAt: null } });
  await tx.upsell.updateMany({
    where: { afterOrder: { customerId }, expiresAt: { gt: now } },
    data: { expiresAt: now },
  });
  await tx.subscription.updateMany({ where: { customerId }, data: { consentIp: null, cancelReason: null } });
}

async function eraseCards({ tx, now }: Change, customerId: string): Promise<void> {
  await tx.cardToken.deleteMany({ where: { savedCard: { customerId } } });
  await tx.gatewayCustomer.deleteMany({ where: { customerId } });
  await tx.savedCard.updateMany({
    where: { customerId },
    data: { last4: '', expMonth: null, expYear: null, ip: null, removedAt: now },
  });
}

async function eraseCheckouts({ tx }: Change, { id, merchantId, email }: Customer): Promise<void> {
  const data = {
    email: null,
    draft: Prisma.DbNull,
    tracking: Prisma.DbNull,
    referrer: null,
    resumeKey: null,
    nextRecoveryAt: null,
  };
  await tx.checkoutSession.updateMany({ where: { merchantId, email }, data });
  await tx.checkoutSession.updateMany({ where: { order: { customerId: id } }, data });
}

/** A partner's reply may quote the webhook that it was sent. */
async function eraseWebhookReplies({ tx }: Change, customerId: string): Promise<void> {
  for (const event of [{ order: { customerId } }, { subscription: { customerId } }])
    await tx.webhookAttempt.updateMany({ where: { delivery: { event } }, data: { responseBody: null } });
}

/** Erases the person for good, and keeps the amounts. A repeat changes nothing. */
export async function anonymiseCustomer(deps: Deps, actor: MerchantActor, raw: unknown): Promise<string> {
  const { customerId } = parseInput(anonymiseInput, raw);
  await changeCustomer(deps, actor, customerId, async (change, customer) => {
    if (customer.anonymisedAt) return;
    await refuseWhileBilling(change, customerId);
    const nobody = { email: `${customerId}@anonymised.invalid`, name: 'Anonymised' };
    await eraseFromOrders(change, customerId, nobody);
    await eraseCards(change, customerId);
    await eraseCheckouts(change, customer);
    await eraseWebhookReplies(change, customerId);
    await change.tx.accessToken.deleteMany({ where: { customerId } });
    await change.tx.customer.updateMany({
      where: { id: customerId },
      data: { ...nobody, document: null, phone: null, address: Prisma.DbNull, anonymisedAt: change.now },
    });
  });
  return customerId;
}
