import { createDb } from '@paggo/db';
import type { Deps } from '@paggo/domain/platform/deps';
import { checkAddress, checkExposure } from '../doctor/address.ts';
import { type Finding, fail, ok } from '../doctor/finding.ts';
import { checkBackup, checkGateways, checkProducts } from '../doctor/records.ts';
import { checkMail, checkRedis, checkTemporal } from '../doctor/services.ts';
import { knownAddresses, requireAddress } from '../embedded/shared-addresses.ts';
import type { Instance } from '../instance.ts';
import { reasonOf, SetupError } from '../setup-error.ts';
import { connectDatabase, requireMigrated } from '../wiring/database.ts';
import { wire } from '../wiring/deps.ts';

type Found = Finding | Finding[];

/** Prints each finding as it comes. A check that throws is a failure, and the others go on. */
class Checklist {
  failures = 0;

  async check(subject: string, run: () => Found | Promise<Found>): Promise<void> {
    const found = await this.need(subject, async () => run());
    for (const finding of [found ?? []].flat()) this.print(subject, finding);
  }

  /** For what later checks depend on. Null if it failed. */
  need<Value>(subject: string, obtain: () => Promise<Value>): Promise<Value | null> {
    return obtain().catch((error: unknown) => {
      this.print(subject, fail(reasonOf(error)));
      return null;
    });
  }

  print(subject: string, { level, text }: Finding): void {
    if (level === 'fail') this.failures++;
    console.log(`${level.padEnd(6)}${subject.padEnd(12)}${text.replace(/\p{Cc}+/gu, ' ')}`);
  }
}

/** Null when the database is not fit to be asked about the shop. */
async function checkDatabase(instance: Instance, list: Checklist): Promise<Deps | null> {
  const addresses = knownAddresses(instance);
  const pool = await list.need('Postgres', async () =>
    connectDatabase(instance, requireAddress(addresses, 'DATABASE_URL')),
  );
  if (!pool) return null;
  list.print('Postgres', ok('It answers.'));
  if ((await list.need('Migrations', () => requireMigrated(pool))) === null) return null;
  list.print('Migrations', ok('All are applied.'));
  // Before wiring, which would settle the mode of a database that was never used.
  const hasOwner = await createDb(pool).user.findFirst();
  list.print('Owner', hasOwner ? ok('There is one.') : fail('There is none. Run `paggo init`.'));
  if (!hasOwner) return null;
  const offline = { ...addresses, REDIS_URL: undefined };
  return (await list.need('Start', () => wire(instance, offline, { migrate: false })))?.deps ?? null;
}

export async function doctor(instance: Instance): Promise<void> {
  const { settings } = instance;
  const addresses = knownAddresses(instance);
  const list = new Checklist();

  await list.check('Settings', () => checkExposure(settings));
  for (const origin of new Set([settings.publicUrl, new URL(settings.adminUrl).origin]))
    await list.check('Address', () => checkAddress(origin));
  await list.check('Temporal', () => checkTemporal(instance, requireAddress(addresses, 'TEMPORAL_ADDRESS')));
  await list.check('Redis', () => checkRedis(addresses.REDIS_URL));
  await list.check('Mail', () => checkMail(requireAddress(addresses, 'SMTP_URL'), settings.mailFrom));
  const deps = await checkDatabase(instance, list);
  if (deps) {
    await list.check('Gateways', () => checkGateways(deps));
    await list.check('Products', () => checkProducts(deps.db));
    await list.check('Backup', () => checkBackup(deps));
  } else console.log('Gateways, products and backups were not checked.');

  if (list.failures > 0) throw new SetupError(`Not ready to go live. Failed checks: ${list.failures}.`);
  console.log('Ready to go live.');
}
