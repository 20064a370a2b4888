import { type Db, Prisma } from '@paggo/db';
import type { Vault } from './vault.ts';

/** Every column that the vault writes to. A test compares this with the schema's comments. */
export const SEALED_COLUMNS = [
  'gateway_accounts.credentials',
  'import_chunks.content',
  'merchants.meta_access_token',
  'payments.resume',
  'users.totp_secret',
  'webhook_endpoints.previous_secret',
  'webhook_endpoints.secret',
];

const BATCH = 500;

async function resealColumn(db: Db, vault: Vault, name: string): Promise<number> {
  const table = Prisma.raw(name.slice(0, name.indexOf('.')));
  const column = Prisma.raw(name.slice(name.indexOf('.') + 1));
  let count = 0;
  for (;;) {
    const rows = await db.$queryRaw<{ place: string; sealed: string }[]>`
      SELECT ctid::text AS place, ${column} AS sealed FROM ${table}
      WHERE ${column} <> '' AND NOT starts_with(${column}, ${vault.currentMark}) LIMIT ${BATCH}`;
    if (rows.length === 0) return count;
    // A row at a time, so that it deadlocks with no sale. One that has changed meanwhile waits for the next batch.
    for (const { place, sealed } of rows) {
      count += await db.$executeRaw`
        UPDATE ${table} SET ${column} = ${vault.seal(vault.open(sealed))}
        WHERE ctid = ${place}::tid AND ${column} = ${sealed}`;
    }
  }
}

/** Encrypts with the current key whatever an older one encrypted, and says how many. It can be stopped and run again. */
export async function resealSecrets(db: Db, vault: Vault): Promise<number> {
  let count = 0;
  for (const name of SEALED_COLUMNS) count += await resealColumn(db, vault, name);
  return count;
}
