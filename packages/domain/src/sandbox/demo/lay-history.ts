import { after, DAY, HOUR } from '@paggo/core/calendar';
import type { Db, Merchant } from '@paggo/db';
import { SCOPES } from '../../accounts/actor.ts';
import { webhookUrl } from '../../gateways/connection.ts';
import { change } from '../../platform/change.ts';
import type { Deps } from '../../platform/deps.ts';
import { simulatorsOf } from '../simulators.ts';
import { type Academy, CURRENCY, openAcademy } from './academy.ts';
import { Chance } from './chance.ts';
import { Past } from './past.ts';
import { tellStory } from './story.ts';

const HISTORY_LOCK = 46_000_002;

export async function isLayingHistory(db: Db): Promise<boolean> {
  const locks = await db.$queryRaw<unknown[]>`
    SELECT 1 FROM pg_locks WHERE locktype = 'advisory' AND objid::bigint = ${HISTORY_LOCK}
      AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;
  return locks.length > 0;
}

/** Null once it has a history, and once its clock has been moved, which would shift every date. */
async function merchantWithoutHistory(db: Db): Promise<Merchant | null> {
  const merchant = await db.merchant.findFirst({
    where: { demo: true, clockOffsetMs: 0, clockHeldAt: null },
  });
  const older = merchant && { merchantId: merchant.id, createdAt: { lt: merchant.createdAt } };
  return older && !(await db.order.findFirst({ where: older, select: { id: true } })) ? merchant : null;
}

/** What is past sends no mail and starts no workflow. What is still running gets its workflow and its webhooks. */
async function handOverToPresent(deps: Deps, merchant: Merchant, { accounts }: Academy): Promise<void> {
  const { id: merchantId, createdAt } = merchant;
  await deps.db.event.updateMany({
    where: { merchantId, relayedAt: null, createdAt: { lt: createdAt } },
    data: { relayedAt: deps.realNow() },
  });
  await change(deps, merchant, async ({ tx, wake }) => {
    const running = await tx.subscription.findMany({
      where: { merchantId, endedAt: null },
      select: { id: true },
    });
    for (const { id } of running) wake({ kind: 'subscription', id });
  });
  for (const { id, gateway } of accounts) {
    const account = { id, gateway, clockId: merchantId, webhookUrl: webhookUrl(deps, { id, gateway }) };
    await simulatorsOf(deps).createAccount(account);
  }
}

async function layWithin(deps: Deps, days: number, stop: AbortSignal): Promise<string | null> {
  const { db } = deps;
  const [lock] = await db.$queryRaw<
    { held: boolean }[]
  >`SELECT pg_try_advisory_xact_lock(${HISTORY_LOCK}) AS held`;
  const merchant = lock?.held ? await merchantWithoutHistory(db) : null;
  if (!merchant) return null;

  const user = await db.user.findFirstOrThrow({ where: { merchantId: merchant.id }, orderBy: { id: 'asc' } });
  const past = new Past(deps, merchant, after(merchant.createdAt, -days * DAY));
  const academy = await openAcademy(past, {
    kind: 'user',
    merchant,
    scopes: SCOPES,
    user,
    sessionId: 'demo',
  });
  await tellStory({ past, academy, chance: new Chance() }, days, stop);
  await handOverToPresent(deps, merchant, academy);
  return merchant.id;
}

/**
 * Gives the demo merchant a past, through the real use cases and on simulated accounts of its own. It is one
 * transaction: no worker sees a half-made history, and one that is cut short leaves nothing in the database.
 */
export async function layDemoHistory(deps: Deps, days: number, stop: AbortSignal): Promise<void> {
  const id = await deps.db.$transaction(
    // The use cases' own transactions become savepoints.
    (tx) => layWithin({ ...deps, db: tx as Db }, days, stop),
    { isolationLevel: 'RepeatableRead', maxWait: 30_000, timeout: HOUR },
  );
  if (id) await deps.db.merchant.update({ where: { id }, data: { currency: CURRENCY } });
}
