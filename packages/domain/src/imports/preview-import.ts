import { MINUTE } from '@paggo/core/calendar';
import type { Import, Tx } from '@paggo/db';
import type { MerchantActor } from '../accounts/actor.ts';
import type { Deps } from '../platform/deps.ts';
import { parseInput } from '../platform/input.ts';
import { alreadyHere } from './already-here.ts';
import { openTable } from './csv-table.ts';
import { asksForCard } from './entry.ts';
import { choicesInput, surveyTable } from './layout.ts';
import { type ReadRow, readRows } from './read-rows.ts';
import { openShop } from './shop.ts';
import { importInput, lockImport, refuseUnlessIn, uploadedFile } from './upload.ts';

const BATCH = 250;
const previewInput = importInput.extend(choicesInput.shape);

type Counts = Pick<Import, 'ready' | 'existing' | 'refused' | 'withoutCard'>;

async function stage(tx: Tx, { id, merchantId }: Import, rows: ReadRow[], counts: Counts): Promise<void> {
  const isHere = await alreadyHere(
    tx,
    merchantId,
    rows.flatMap(({ entry }) => entry ?? []),
  );
  const staged = rows.map(({ line, entry, problems }) => {
    const outcome = !entry ? 'refused' : isHere(entry) ? 'existing' : 'ready';
    counts[outcome]++;
    if (outcome === 'ready' && entry?.subscription && asksForCard(entry.subscription)) counts.withoutCard++;
    return { line, status: outcome.toUpperCase(), entry, problems: outcome === 'existing' ? [] : problems };
  });
  await tx.$executeRaw`
    INSERT INTO import_rows (merchant_id, import_id, line, status, entry, problems, has_problems)
    SELECT ${merchantId}, ${id}, line, status, entry, problems, problems <> '[]'
    FROM jsonb_to_recordset(${JSON.stringify(staged)}::jsonb) r(line int, status import_row_status, entry jsonb, problems jsonb)`;
}

/** Reads the uploaded file, a batch at a time, and replaces the import's rows. It changes nothing else. */
export async function previewImport(deps: Deps, { merchant }: MerchantActor, raw: unknown): Promise<Import> {
  const { importId, ...choices } = parseInput(previewInput, raw);
  const shop = await openShop(deps, merchant);
  return deps.db.$transaction(
    async (tx) => {
      const upload = await lockImport(tx, merchant.id, importId);
      refuseUnlessIn(upload, 'UPLOADING', 'PREVIEWED');
      const table = await openTable(await uploadedFile(deps, tx, upload));
      const layout = await surveyTable(table, choices);
      await tx.importRow.deleteMany({ where: { importId } });

      const counts = { ready: 0, existing: 0, refused: 0, withoutCard: 0 };
      const batch: ReadRow[] = [];
      for await (const row of readRows(table, layout, shop))
        if (batch.push(row) === BATCH) await stage(tx, upload, batch.splice(0), counts);
      await stage(tx, upload, batch, counts);
      return tx.import.update({ where: { id: importId }, data: { ...counts, layout, status: 'PREVIEWED' } });
    },
    { maxWait: 30_000, timeout: 10 * MINUTE },
  );
}
