import { after, DAY } from '@paggo/core/calendar';
import type { Prisma } from '@paggo/db';
import { type Change, change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { newSecret } from '../platform/ids.ts';
import { lookAgain, type NextLook } from '../platform/work.ts';
import { busyUntil, hasBought } from './buying-state.ts';
import { claimRecipient, isStillRecipients, type RemindedSession } from './recipients.ts';

const UNTIL_SECOND_EMAIL = DAY;

type Outcome = Prisma.CheckoutSessionUncheckedUpdateManyInput & { nextRecoveryAt: Date | null };

const FINISHED: Outcome = { nextRecoveryAt: null };

async function abandon(change: Change, checkoutSessionId: string, email: string): Promise<Outcome> {
  const { merchant, now, emit } = change;
  emit({ type: 'checkout.abandoned', data: { checkoutSessionId } });
  const recipientId = merchant.recoveryEnabled ? await claimRecipient(change, email) : null;
  if (!recipientId) return { ...FINISHED, abandonedAt: now };
  emit({ type: 'checkout.reminded', data: { checkoutSessionId, second: false } });
  return {
    abandonedAt: now,
    recipientId,
    resumeKey: newSecret('res'),
    recoveryEmails: 1,
    nextRecoveryAt: merchant.recoverySecondEmail ? after(now, UNTIL_SECOND_EMAIL) : null,
  };
}

function remindAgain({ merchant, emit }: Change, session: RemindedSession): Outcome {
  const wanted = merchant.recoveryEnabled && merchant.recoverySecondEmail;
  if (!wanted || !isStillRecipients(session) || session.recipient?.unsubscribedAt) return FINISHED;
  emit({ type: 'checkout.reminded', data: { checkoutSessionId: session.id, second: true } });
  return { ...FINISHED, recoveryEmails: 2 };
}

async function takeDueStep(change: Change, id: string): Promise<Date | null> {
  const { tx, now } = change;
  await tx.$queryRaw`SELECT 1 FROM checkout_sessions WHERE id = ${id} FOR NO KEY UPDATE`;
  const session = await tx.checkoutSession.findUniqueOrThrow({
    where: { id },
    include: { recipient: true, product: true },
  });
  const { email, nextRecoveryAt } = session;
  if (!nextRecoveryAt || nextRecoveryAt > now) return nextRecoveryAt;

  async function decide(): Promise<Outcome> {
    if (!email || !session.product.active || (await hasBought(tx, session, email))) return FINISHED;
    const idleAt = await busyUntil(tx, session, email, now);
    if (idleAt) return { nextRecoveryAt: idleAt };
    return session.abandonedAt ? remindAgain(change, session) : abandon(change, id, email);
  }
  const outcome = await decide();
  await tx.checkoutSession.updateMany({ where: { id }, data: outcome });
  return outcome.nextRecoveryAt;
}

/** Acts on a checkout whose buyer has gone quiet. */
export async function followCart(deps: Deps, id: string): Promise<NextLook> {
  const session = await deps.db.checkoutSession.findUnique({
    where: { id, nextRecoveryAt: { not: null } },
    select: { merchant: true },
  });
  if (!session) return null;
  const next = await change(deps, session.merchant, (change) => takeDueStep(change, id));
  return lookAgain(deps, session.merchant, next, 'Remind the buyer, unless they have paid');
}
