import { after, dateIn } from '@paggo/core/calendar';
import type { ImportProblem } from '@paggo/core/import/problems';
import type { Import, ImportRowStatus } from '@paggo/db';
import type { MerchantActor } from '../accounts/actor.ts';
import { type Change, change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { parseInput } from '../platform/input.ts';
import { lookAgain, type NextLook } from '../platform/work.ts';
import { addCustomers } from './add-customers.ts';
import { type Arrival, addSubscriptions } from './add-subscriptions.ts';
import { alreadyHere } from './already-here.ts';
import { asksForCard, type Entry, storedEntry } from './entry.ts';
import { refuseUnlessDatesAreClear, storedLayout } from './layout.ts';
import { importInput, KEPT_FOR, lockImport, refuseUnlessIn } from './upload.ts';

const BATCH = 100;
const WAIT_FOR_RELAY_MS = 250;

/** Hands a previewed import to its workflow. A repeat changes nothing. */
export async function applyImport(deps: Deps, { merchant }: MerchantActor, raw: unknown): Promise<Import> {
  const { importId: id } = parseInput(importInput, raw);
  return change(deps, merchant, async ({ tx, now, wake }) => {
    const previewed = await lockImport(tx, merchant.id, id);
    if (previewed.status === 'RUNNING' || previewed.status === 'DONE') return previewed;
    refuseUnlessIn(previewed, 'PREVIEWED');
    refuseUnlessDatesAreClear(storedLayout.parse(previewed.layout));
    await tx.importChunk.deleteMany({ where: { importId: id } });
    wake({ kind: 'import', id });
    return tx.import.update({ where: { id }, data: { status: 'RUNNING', dueAt: now } });
  });
}

interface Row {
  line: number;
  entry: Entry;
}

/** A preview can be days old, so what time or another import may have changed is checked again. */
async function importRows(change: Change, rows: Row[]): Promise<Map<Row, ImportRowStatus>> {
  const { tx, merchant, now } = change;
  const today = dateIn(now, merchant.timezone);
  const timely = rows.filter(
    ({ entry }) => !entry.subscription || entry.subscription.nextBillingDate > today,
  );
  const entries = timely.map(({ entry }) => entry);
  const customerWasHere = await alreadyHere(
    tx,
    merchant.id,
    entries.filter(({ subscription }) => !subscription),
  );
  const customerIds = await addCustomers(change, entries);
  // Asked under the customers' locks, so that no purchase or second import can come between.
  const subscriptionIsHere = await alreadyHere(tx, merchant.id, entries);

  const outcomes = new Map<Row, ImportRowStatus>(rows.map((row) => [row, 'REFUSED']));
  const arrivals: Arrival[] = [];
  for (const row of timely) {
    const { buyer, subscription } = row.entry;
    const customerId = customerIds.get(buyer.email);
    const isHere = (subscription ? subscriptionIsHere : customerWasHere)(row.entry);
    outcomes.set(row, isHere ? 'EXISTING' : 'IMPORTED');
    if (subscription && customerId && !isHere) arrivals.push({ ...subscription, customerId });
  }
  await addSubscriptions(change, arrivals);
  return outcomes;
}

async function importBatch(change: Change, running: Import): Promise<Import> {
  const { tx, now } = change;
  const importId = running.id;
  // One batch of a merchant's at a time, so that two imports never both count a customer as theirs.
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`imports/${running.merchantId}`}, 0))`;
  const staged = await tx.importRow.findMany({
    where: { importId, status: 'READY' },
    orderBy: { line: 'asc' },
    take: BATCH,
  });
  const outcomes = await importRows(
    change,
    staged.map(({ line, entry }) => ({ line, entry: storedEntry.parse(entry) })),
  );
  const rowsThatAre = (wanted: ImportRowStatus): Row[] =>
    [...outcomes].flatMap(([row, status]) => (status === wanted ? [row] : []));

  const [imported, existing, late] = [
    rowsThatAre('IMPORTED'),
    rowsThatAre('EXISTING'),
    rowsThatAre('REFUSED'),
  ];
  const where = (rows: Row[]): { importId: string; line: { in: number[] } } => ({
    importId,
    line: { in: rows.map(({ line }) => line) },
  });
  await tx.importRow.updateMany({ where: where(imported), data: { status: 'IMPORTED' } });
  await tx.importRow.updateMany({ where: where(existing), data: { status: 'EXISTING' } });
  for (const row of late) {
    const value = row.entry.subscription?.nextBillingDate ?? '';
    const problems = [{ code: 'DATE_PASSED', field: 'nextBillingDate', value } satisfies ImportProblem];
    await tx.importRow.updateMany({
      where: where([row]),
      data: { status: 'REFUSED', problems, hasProblems: true },
    });
  }
  const notAsked = [...existing, ...late].filter(
    ({ entry }) => entry.subscription && asksForCard(entry.subscription),
  );
  return tx.import.update({
    where: { id: importId },
    data: {
      ready: { decrement: staged.length },
      imported: { increment: imported.length },
      existing: { increment: existing.length },
      refused: { increment: late.length },
      withoutCard: { decrement: notAsked.length },
      ...(staged.length < BATCH && { status: 'DONE', dueAt: after(now, KEPT_FOR) }),
    },
  });
}

async function forget({ tx }: Change, { id: importId, status }: Import): Promise<Import> {
  await tx.importChunk.deleteMany({ where: { importId } });
  await tx.importRow.deleteMany({ where: { importId } });
  await tx.$executeRaw`UPDATE imports SET layout = NULL WHERE id = ${importId}`;
  return tx.import.update({
    where: { id: importId },
    data: { status: status === 'DONE' ? status : 'EXPIRED', dueAt: null },
  });
}

/** Imports the next batch, or deletes a file whose time is up. */
export async function continueImport(deps: Deps, id: string): Promise<NextLook> {
  const found = await deps.db.import.findUnique({ where: { id }, select: { merchant: true, status: true } });
  if (!found) return null;
  const { merchant } = found;
  // All events share one relay. Waiting for it keeps a large import from holding up receipts and sign-in links.
  const backlog = await deps.db.event.count({
    where: { relayedAt: null },
    orderBy: { position: 'asc' },
    take: BATCH,
  });
  if (found.status === 'RUNNING' && backlog >= BATCH)
    return { wakeAt: deps.realNow().getTime() + WAIT_FOR_RELAY_MS, summary: 'Let the relay catch up' };

  const { status, dueAt } = await change(deps, merchant, async (change) => {
    const current = await lockImport(change.tx, merchant.id, id);
    if (current.status === 'RUNNING') return importBatch(change, current);
    return current.dueAt && current.dueAt <= change.now ? forget(change, current) : current;
  });
  return lookAgain(
    deps,
    merchant,
    dueAt,
    status === 'RUNNING' ? 'Import the next rows' : "Delete the file's rows",
  );
}
