import type { Db } from '@paggo/db';
import type { Settings } from '../settings.ts';
import { SetupError } from '../setup-error.ts';

/** A database is a sandbox or live for good: rehearsed money must never mix with real money. */
export async function refuseOtherMode(db: Db, mode: Settings['mode']): Promise<void> {
  const recorded = (await db.installation.findFirst())?.mode.toLowerCase() ?? mode;
  if (recorded === mode) return;
  throw new SetupError(
    `This database belongs to a ${recorded} installation and cannot start as ${mode}. Set PAGGO_MODE=${recorded}, or use another database.`,
  );
}

export async function recordMode(db: Db, mode: Settings['mode']): Promise<void> {
  await db.installation.createMany({
    data: { mode: mode === 'live' ? 'LIVE' : 'SANDBOX' },
    skipDuplicates: true,
  });
  // Another process may have been first.
  await refuseOtherMode(db, mode);
}

/** Until the gateways have been asked what was paid since the backup, billing could charge a cycle again. */
export async function refuseUnfinishedRestore(db: Db): Promise<void> {
  if (!(await db.installation.findFirst())?.restoringFrom) return;
  throw new SetupError('This database holds a restore that is not finished. Run `paggo restore --resume`.');
}
