import { isReturnPath } from '@paggo/core/buyer/return-path';
import { pickLocale } from '@paggo/core/locale';
import { z } from 'zod';
import { type MerchantActor, ownedBy } from '../accounts/actor.ts';
import { storedLocale } from '../customers/buyer.ts';
import { email } from '../customers/buyer-input.ts';
import { mailboxOf } from '../customers/mailbox.ts';
import { aboutSubscription } from '../events/event-types.ts';
import { change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { newId } from '../platform/ids.ts';
import { id, line, optional, parseInput } from '../platform/input.ts';
import type { Limit } from '../platform/rate-limiter.ts';
import { notFound, Refusal, refuseField } from '../platform/refusal.ts';
import { refuseIfEnded } from '../subscriptions/subscription-record.ts';

const BY_ADDRESS: Limit = { name: 'portal-link-address', times: 20, seconds: 900 };
const BY_MAILBOX: Limit = { name: 'portal-link-mailbox', times: 3, seconds: 600 };
const BY_MAILBOX_DAILY: Limit = { name: 'portal-link-mailbox-day', times: 20, seconds: 86_400 };
const BY_CUSTOMER: Limit = { name: 'portal-link-customer', times: 5, seconds: 3600 };
const MOST_SELLERS = 10;

const requestInput = z.object({
  email,
  sellerId: optional(id),
  locale: optional(line(200)),
  returnPath: optional(line(200).refine(isReturnPath, 'Use a path under /my, /c or /o, without a query.')),
});

/**
 * Mails a sign-in link if the address is a customer's. Known or not, it meets the same limits, runs the same
 * one statement and gets the same answer.
 */
export async function requestPortalLink(deps: Deps, raw: unknown, ip: string): Promise<string> {
  const input = parseInput(requestInput, raw);
  await deps.limiter.take(BY_ADDRESS, ip);
  await deps.limiter.take(BY_MAILBOX, mailboxOf(input.email));
  await deps.limiter.take(BY_MAILBOX_DAILY, mailboxOf(input.email));

  const data = { locale: input.locale && pickLocale(input.locale), returnPath: input.returnPath };
  await deps.db.$executeRaw`
    INSERT INTO events (id, merchant_id, type, customer_id, data, wakes, created_at)
    SELECT ${newId('evt')} || row_number() OVER (), m.id, 'portal.link_requested', c.id, ${JSON.stringify(data)}::jsonb, '{}',
      CASE WHEN m.clock_held_until > ${deps.realNow()} THEN m.clock_held_at
        ELSE ${deps.realNow()}::timestamptz + m.clock_offset_ms * interval '1 millisecond' END
    FROM merchants m JOIN customers c ON c.merchant_id = m.id AND c.email = ${input.email}
    WHERE c.anonymised_at IS NULL AND (${input.sellerId}::text IS NULL OR m.id = ${input.sellerId})
    ORDER BY c.created_at DESC LIMIT ${MOST_SELLERS}`;
  return input.email;
}

const sendInput = z.object({ customerId: optional(id), subscriptionId: optional(id) });

/** For a merchant: mails a buyer a link into the portal, or straight to a subscription's card. Gives the address. */
export async function sendPortalLink(deps: Deps, actor: MerchantActor, raw: unknown): Promise<string> {
  const { customerId, subscriptionId } = parseInput(sendInput, raw);
  const subscription = subscriptionId
    ? await deps.db.subscription.findUnique({
        where: { id: subscriptionId, customerId: customerId ?? undefined, ...ownedBy(actor) },
      })
    : null;
  if (subscriptionId && !subscription) throw notFound('subscriptionId', 'subscription');
  if (subscription) refuseIfEnded(subscription);
  const recipientId = subscription?.customerId ?? customerId;
  if (!recipientId)
    throw refuseField('INVALID_INPUT', 'customerId', 'Give a customerId or a subscriptionId.');
  const customer = await deps.db.customer.findUnique({ where: { id: recipientId, ...ownedBy(actor) } });
  if (!customer) throw notFound('customerId', 'customer');
  if (customer.anonymisedAt)
    throw new Refusal(
      'CUSTOMER_ERASED',
      "This customer's data was erased, so there is no address to write to.",
    );

  await deps.limiter.take(BY_CUSTOMER, customer.id);
  await change(deps, actor.merchant, async ({ emit }) => {
    if (subscription)
      emit({ type: 'subscription.card_requested', data: {}, ...aboutSubscription(subscription) });
    else {
      const data = { locale: storedLocale(customer.locale), returnPath: null };
      emit({ type: 'portal.link_requested', data, customerId: customer.id });
    }
  });
  return customer.email;
}
