import { toDecimal } from '@paggo/core/money';
import type { Deps } from '@paggo/domain/platform/deps';
import { Refusal } from '@paggo/domain/platform/refusal';
import { type Reconciliation, reconcile } from '@paggo/domain/restore/reconcile';
import { loadBackup, markAsRestored } from '../backup/load-backup.ts';
import { reachServices } from '../embedded/reach.ts';
import { requireAddress } from '../embedded/shared-addresses.ts';
import type { Instance } from '../instance.ts';
import { SetupError } from '../setup-error.ts';
import { connectDatabase } from '../wiring/database.ts';
import { wire } from '../wiring/deps.ts';

export interface RestoreOptions {
  resume?: boolean;
  since?: string;
  byHand?: boolean;
}

const NEXT_STEPS = [
  'The restore is complete. Cancellations, pauses and card changes made after the backup are lost.',
  'Start a server alone and repeat them in the admin. Only then start the workers, which bill.',
];

function report({ recovered, held, orphans }: Reconciliation): string[] {
  const rows = orphans.map(({ account, gatewayId, method, amount, state }) =>
    [
      '',
      account.merchantId,
      account.gateway,
      gatewayId,
      method,
      `${toDecimal(amount)} ${amount.currency}`,
      state,
    ].join('  '),
  );
  return [
    `Renewals paid after the backup, now recorded: ${recovered}`,
    `Payments that wait for a merchant to settle them in the admin: ${held}`,
    `Payments whose order is not in the backup, to deliver or refund by hand: ${orphans.length}`,
    ...rows,
  ];
}

async function compareWithGateways(deps: Deps, byHand: boolean): Promise<Reconciliation> {
  const takenAt = (await deps.db.installation.findFirst())?.restoringFrom;
  if (!takenAt) throw new SetupError('This database has no restore to resume.');
  const outcome = await reconcile(deps, takenAt, byHand).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    throw new SetupError(
      `${error.message} Run \`paggo restore --resume\` when it does, or add --by-hand to have merchants settle its cycles.`,
    );
  });
  await deps.db.installation.updateMany({ data: { restoringFrom: null } });
  return outcome;
}

export async function restore(
  instance: Instance,
  source: string | undefined,
  options: RestoreOptions,
): Promise<void> {
  const addresses = await reachServices(instance);
  if (!options.resume) {
    const pool = await connectDatabase(instance, requireAddress(addresses, 'DATABASE_URL'));
    if (options.since !== undefined) await markAsRestored(pool, options.since);
    else console.log(`Loaded ${await loadBackup(instance, pool, source ?? instance.settings.backups.to)}.`);
  }
  const { deps } = await wire(instance, addresses, { migrate: true, restoring: true });
  const outcome = await compareWithGateways(deps, options.byHand ?? false);
  console.log([...report(outcome), ...NEXT_STEPS].join('\n'));
}
