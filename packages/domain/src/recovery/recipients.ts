import { after, DAY } from '@paggo/core/calendar';
import type { CheckoutSession, RecoveryRecipient } from '@paggo/db';
import { z } from 'zod';
import { mailboxOf } from '../customers/mailbox.ts';
import type { Change } from '../platform/change.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { hashSecret, newSecret } from '../platform/ids.ts';
import { id, parseInput } from '../platform/input.ts';
import { notFound } from '../platform/refusal.ts';

/** Anyone can type anyone's address, so a mailbox gets one series of reminders in this time, however many checkouts name it. */
const QUIET_TIME = 7 * DAY;

export type RemindedSession = CheckoutSession & { recipient: RecoveryRecipient | null };

function mailboxHash(merchantId: string, email: string): string {
  return hashSecret(`${merchantId} ${mailboxOf(email)}`);
}

/** Begins a series of reminders and gives its recipient's id. Null if they opted out or had one lately. */
export async function claimRecipient({ tx, merchant, now }: Change, email: string): Promise<string | null> {
  const [recipient] = await tx.$queryRaw<{ id: string }[]>`
    INSERT INTO recovery_recipients AS known (id, merchant_id, mailbox_hash, reminded_at)
    VALUES (${newSecret('uns')}, ${merchant.id}, ${mailboxHash(merchant.id, email)}, ${now})
    ON CONFLICT (merchant_id, mailbox_hash) DO UPDATE SET reminded_at = excluded.reminded_at
      WHERE known.unsubscribed_at IS NULL AND known.reminded_at <= ${after(now, -QUIET_TIME)}
    RETURNING id`;
  return recipient?.id ?? null;
}

/** False once the form holds another address: the first may have been a stranger's, typed by mistake. */
export function isStillRecipients({ merchantId, email, recipient }: RemindedSession): boolean {
  return email !== null && recipient?.mailboxHash === mailboxHash(merchantId, email);
}

const unsubscribeInput = z.object({ key: id });

/** Stops one merchant's cart reminders for good. Receipts and billing notices go on. */
export async function unsubscribe(deps: Deps, raw: unknown): Promise<string> {
  const { key } = parseInput(unsubscribeInput, raw);
  const recipient = await deps.db.recoveryRecipient.findUnique({
    where: { id: key },
    include: { merchant: true },
  });
  if (!recipient) throw notFound('key', 'recipient');
  await deps.db.recoveryRecipient.updateMany({
    where: { id: key, unsubscribedAt: null },
    data: { unsubscribedAt: merchantNow(deps, recipient.merchant) },
  });
  return key;
}
