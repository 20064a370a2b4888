import { Prisma, type Tx } from '@paggo/db';
import pLimit, { type LimitFunction } from 'p-limit';
import type { Deps } from '../platform/deps.ts';
import { COUNTED_ENTRIES, TALLY_VERSION } from './subjects.ts';

const TALLY_LOCK = 72_707_380;
const BATCH = 5000;
const RECOUNT_TIMEOUT_MS = 30 * 60_000;

/** Merchants whose tallies were never counted, or counted in another time zone or by other rules. */
const OUT_OF_DATE = Prisma.sql`NOT EXISTS (
  SELECT FROM tally_bases b WHERE b.merchant_id = m.id AND b.timezone = m.timezone AND b.version = ${TALLY_VERSION})`;
const BEHIND = Prisma.sql`(${OUT_OF_DATE}
  OR (SELECT id FROM tally_entries e WHERE e.merchant_id = m.id ORDER BY id LIMIT 1) IS NOT NULL)`;

/** `entries` defines the relation of that name. One statement, so an entry is either waiting or counted. */
function addToTallies(tx: Tx, merchantId: string, entries: Prisma.Sql): Promise<number> {
  return tx.$executeRaw`
    WITH ${entries}
    INSERT INTO tallies (merchant_id, subject, day, currency, label, detail, count, amount)
    SELECT ${merchantId}, subject,
      (at AT TIME ZONE (SELECT timezone FROM tally_bases WHERE merchant_id = ${merchantId}))::date AS day,
      currency, label, detail, sum(count), sum(amount)
    FROM (${COUNTED_ENTRIES}) counted
    GROUP BY subject, day, currency, label, detail
    ON CONFLICT (merchant_id, subject, day, currency, label, detail)
    DO UPDATE SET count = tallies.count + excluded.count, amount = tallies.amount + excluded.amount`;
}

async function recount(tx: Tx, merchantId: string, timezone: string): Promise<void> {
  const basis = { timezone, version: TALLY_VERSION };
  await tx.tallyBasis.upsert({ where: { merchantId }, create: { merchantId, ...basis }, update: basis });
  await tx.tally.deleteMany({ where: { merchantId } });
  await addToTallies(
    tx,
    merchantId,
    Prisma.sql`superseded AS (DELETE FROM tally_entries WHERE merchant_id = ${merchantId}),
      entries AS (SELECT * FROM tally_sources WHERE merchant_id = ${merchantId})`,
  );
}

/** Says whether more entries may be waiting. */
async function takeInBatch(tx: Tx, merchantId: string): Promise<boolean> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${TALLY_LOCK}::int, hashtext(${merchantId})), set_config('jit', 'off', true)`;
  const [merchant] = await tx.$queryRaw<{ timezone: string; outOfDate: boolean; waiting: bigint[] }[]>`
    SELECT timezone, ${OUT_OF_DATE} AS "outOfDate",
      ARRAY(SELECT id FROM tally_entries WHERE merchant_id = m.id ORDER BY id LIMIT ${BATCH}) AS waiting
    FROM merchants m WHERE id = ${merchantId}`;
  if (!merchant) return false;
  if (merchant.outOfDate) {
    await recount(tx, merchantId, merchant.timezone);
    return false;
  }
  const { waiting } = merchant;
  if (waiting.length === 0) return false;
  await addToTallies(
    tx,
    merchantId,
    Prisma.sql`entries AS (
      DELETE FROM tally_entries WHERE merchant_id = ${merchantId} AND id = ANY(${waiting}::bigint[]) RETURNING *)`,
  );
  return waiting.length === BATCH;
}

/** Readers wait here and not on the lock, where each would hold a connection that a buyer needs. */
const turns = new Map<string, LimitFunction>();

function takeInAll({ db }: Deps, merchantId: string): Promise<void> {
  const options = { maxWait: 30_000, timeout: RECOUNT_TIMEOUT_MS };
  const inTurn = turns.get(merchantId) ?? pLimit(1);
  turns.set(merchantId, inTurn);
  return inTurn(async () => {
    for (let more = true; more; ) more = await db.$transaction((tx) => takeInBatch(tx, merchantId), options);
  });
}

/** Every reader calls this first, so figures include the latest sale even when no worker runs. */
export async function catchUpTallies(deps: Deps, merchantId: string): Promise<void> {
  const behind = await deps.db.$queryRaw<
    { id: string }[]
  >`SELECT id FROM merchants m WHERE id = ${merchantId} AND ${BEHIND}`;
  if (behind.length > 0) await takeInAll(deps, merchantId);
}

/** The worker's part: it keeps short what a reader has to take in. */
export async function rollUpTallies(deps: Deps): Promise<void> {
  const behind = await deps.db.$queryRaw<{ id: string }[]>`SELECT id FROM merchants m WHERE ${BEHIND}`;
  for (const { id } of behind) {
    await takeInAll(deps, id).catch((err: unknown) =>
      deps.log.warn({ err, merchantId: id }, 'figures could not be rolled up'),
    );
  }
}
