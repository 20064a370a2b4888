import { cpus } from 'node:os';
import type { Deps } from '@paggo/domain/platform/deps';

const BUSY_SHARE = 0.6;
const BUYERS_AT_ONCE = 4;
/** Payments come in bursts, so one quiet glance does not end a rush. */
const LULL_MS = 1500;

function cpuTime(): { idle: number; all: number } {
  const times = cpus().map(({ times }) => times);
  return {
    idle: times.reduce((sum, { idle }) => sum + idle, 0),
    all: times.reduce((sum, { idle, user, sys, nice, irq }) => sum + idle + user + sys + nice + irq, 0),
  };
}

/** Gives a test of whether buyers are paying while this machine, since the last test, has been short of processor time. */
export function rushDetector({ db }: Deps): () => Promise<boolean> {
  let before = cpuTime();
  let seenAt = Number.NEGATIVE_INFINITY;
  return async () => {
    const now = cpuTime();
    const busyShare = 1 - (now.idle - before.idle) / (now.all - before.all);
    before = now;
    if (!(busyShare > BUSY_SHARE)) return false;
    // Prisma would order a limited count by id, which can walk the whole table.
    const paying = await db.$queryRaw<unknown[]>`
      SELECT id FROM payments WHERE status = 'PROCESSING' AND trigger = 'BUYER' AND next_check_at IS NOT NULL
      LIMIT ${BUYERS_AT_ONCE}`;
    if (paying.length === BUYERS_AT_ONCE) seenAt = performance.now();
    return performance.now() - seenAt < LULL_MS;
  };
}
