import type { Merchant, Tx } from '@paggo/db';
import type { NewEvent } from '../events/event-types.ts';
import { merchantNow } from './clock.ts';
import type { Deps } from './deps.ts';
import { newId } from './ids.ts';
import { type Work, workflowId } from './work.ts';

/** One transaction on one merchant's data. Its events are written with it. */
export interface Change {
  deps: Deps;
  tx: Tx;
  merchant: Merchant;
  now: Date;
  emit(event: NewEvent): void;
  /** Has the relay wake a workflow, once this is committed. */
  wake(work: Work): void;
}

const TRIES = 3;

function lostDeadlock(error: unknown): boolean {
  return error instanceof Error && /deadlock/i.test(error.message);
}

/** `run` may be repeated after a deadlock, so it must touch nothing but the database. */
export async function change<Result>(
  deps: Deps,
  merchant: Merchant,
  run: (change: Change) => Promise<Result>,
): Promise<Result> {
  for (let tries = 1; ; tries++) {
    try {
      return await deps.db.$transaction((tx) => runWithEvents(deps, tx, merchant, run), {
        maxWait: 30_000,
        timeout: 60_000,
      });
    } catch (error) {
      if (tries === TRIES || !lostDeadlock(error)) throw error;
    }
  }
}

async function runWithEvents<Result>(
  deps: Deps,
  tx: Tx,
  merchant: Merchant,
  run: (change: Change) => Promise<Result>,
): Promise<Result> {
  const now = merchantNow(deps, merchant);
  const events: NewEvent[] = [];
  const wakes = new Set<string>();
  const result = await run({
    deps,
    tx,
    merchant,
    now,
    emit: (event) => events.push(event),
    wake: (work) => wakes.add(workflowId(work)),
  });

  if (deps.actingFor) wakes.delete(workflowId(deps.actingFor));
  if (events.length === 0 && wakes.size > 0) events.push({ type: 'work.requested', data: {} });
  if (events.length === 0) return result;
  const rows = events.map((event, index) => ({
    ...event,
    id: newId('evt'),
    wakes: index === 0 ? [...wakes] : [],
  }));
  // Not `createMany`, which Prisma compiles anew at every call.
  await tx.$executeRaw`
    INSERT INTO events (id, merchant_id, type, order_id, subscription_id, customer_id, data, wakes, written_at, created_at)
    SELECT id, ${merchant.id}, type, "orderId", "subscriptionId", "customerId", data, wakes, ${new Date()}, ${now}
    FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb)
      AS event(id text, type text, "orderId" text, "subscriptionId" text, "customerId" text, data jsonb, wakes text[])`;
  return result;
}
