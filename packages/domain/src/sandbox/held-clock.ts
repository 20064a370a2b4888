import { setTimeout as sleep } from 'node:timers/promises';
import { after, SECOND } from '@paggo/core/calendar';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { Refusal } from '../platform/refusal.ts';
import { simulatorsOf } from './simulators.ts';

/** If its holder dies, the clock runs on by itself after this long. */
const LEASE = 10 * SECOND;
const WAIT_FOR_ANOTHER_HOLDER = 120 * SECOND;

export interface HeldClock {
  now: Date;
  moveTo(at: Date): Promise<void>;
}

async function takeHold(deps: Deps, id: string): Promise<Date> {
  const giveUpAt = performance.now() + WAIT_FOR_ANOTHER_HOLDER;
  while (performance.now() < giveUpAt) {
    const merchant = await deps.db.merchant.findUniqueOrThrow({ where: { id } });
    const real = deps.realNow();
    const now = merchantNow(deps, merchant);
    const { count } = await deps.db.merchant.updateMany({
      where: {
        id,
        clockOffsetMs: merchant.clockOffsetMs,
        OR: [{ clockHeldUntil: null }, { clockHeldUntil: { lte: real } }],
      },
      data: { clockHeldAt: now, clockHeldUntil: after(real, LEASE) },
    });
    if (count === 1) return now;
    await sleep(100);
  }
  throw new Refusal(
    'CLOCK_BUSY',
    'The clock is being moved by another request. Try again when that has ended.',
  );
}

/** Stops a merchant's clock while `run` moves it, so that each step is dated exactly when it was due. */
export async function withHeldClock(
  deps: Deps,
  id: string,
  run: (clock: HeldClock) => Promise<void>,
): Promise<void> {
  const simulators = simulatorsOf(deps);
  const offsetOf = (at: Date): number => at.getTime() - deps.realNow().getTime();
  const clock: HeldClock = {
    now: await takeHold(deps, id),
    async moveTo(at) {
      await simulators.setClock(id, at);
      await deps.db.merchant.updateMany({
        where: { id },
        data: { clockHeldAt: at, clockOffsetMs: offsetOf(at) },
      });
      clock.now = at;
    },
  };
  const renewal = setInterval(() => {
    deps.db.merchant
      .updateMany({
        where: { id, clockHeldAt: { not: null } },
        data: { clockHeldUntil: after(deps.realNow(), LEASE) },
      })
      .catch((error: unknown) =>
        deps.log.warn({ err: error }, "a sandbox clock's hold could not be renewed"),
      );
  }, LEASE / 4);

  try {
    await run(clock);
  } finally {
    clearInterval(renewal);
    await deps.db.merchant.updateMany({
      where: { id },
      data: { clockHeldAt: null, clockHeldUntil: null, clockOffsetMs: offsetOf(clock.now) },
    });
  }
}
