import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type CsvTable, openTable } from '@paggo/domain/imports/csv-table';
import { type Layout, surveyTable } from '@paggo/domain/imports/layout';
import { readRows } from '@paggo/domain/imports/read-rows';
import { refuseWrongSize } from '@paggo/domain/imports/upload';
import { Refusal } from '@paggo/domain/platform/refusal';
import { choicesOf, type ImportOptions, settleDateOrder } from '../imports/choices.ts';
import { Installation, type Progress } from '../imports/installation.ts';
import { describeEntry, describeLayout, describeProblem } from '../imports/report.ts';
import type { Instance } from '../instance.ts';
import { reasonOf, SetupError } from '../setup-error.ts';

const STOP_OLD_BILLING =
  'Stop billing these subscriptions at the old provider before their next billing dates, or their buyers pay twice.';
const LOOK_EVERY_MS = 500;
const BAR_WIDTH = 30;

/** Waits for a slow reader, so that a long report is neither held in memory nor cut off at exit. */
async function print(text: string): Promise<void> {
  if (!process.stdout.write(`${text}\n`)) await once(process.stdout, 'drain');
}

async function sizeOf(path: string): Promise<number> {
  const file = await stat(path).catch((error: unknown) => {
    throw new SetupError(`Cannot read ${path}: ${reasonOf(error)}`);
  });
  if (!file.isFile()) throw new SetupError(`${path} is not a file.`);
  refuseWrongSize(file.size);
  return file.size;
}

/** Gives how many rows are refused. */
async function printRows(table: CsvTable, layout: Layout, withProblems: boolean): Promise<number> {
  let [understood, refused] = [0, 0];
  for await (const { line, entry, problems } of readRows(table, layout, null)) {
    if (entry) await print(describeEntry(line, entry));
    for (const problem of withProblems ? problems : []) await print(describeProblem(line, problem));
    if (entry) understood++;
    else refused++;
  }
  if (withProblems) await print(`\n${understood} understood, ${refused} refused.`);
  return refused;
}

async function followToEnd(installation: Installation, started: Progress): Promise<Progress> {
  let progress = started;
  while (progress.status === 'RUNNING') {
    await sleep(LOOK_EVERY_MS);
    progress = await installation.progress(started.id);
    const done = started.ready - progress.ready;
    const bar = '#'.repeat(Math.round((BAR_WIDTH * done) / (started.ready || 1))).padEnd(BAR_WIDTH, '.');
    if (process.stderr.isTTY)
      process.stderr.write(`\r[${bar}] ${done} of ${started.ready}${progress.ready ? '' : '\n'}`);
  }
  return progress;
}

async function runOn(installation: Installation, previewed: Progress, dryRun: boolean): Promise<number> {
  if (!dryRun)
    await print(
      `\n${STOP_OLD_BILLING}\nImporting ${previewed.ready} rows. The worker goes on if you stop this command.`,
    );
  const result = dryRun ? previewed : await followToEnd(installation, await installation.apply(previewed.id));
  for await (const { line, problems } of installation.rowsWithProblems(result.id))
    for (const problem of problems) await print(describeProblem(line, problem));
  const { ready, imported, existing, refused, withoutCard } = result;
  await print(
    `\n${dryRun ? `${ready} ready` : `${imported} imported`} (${withoutCard} without a card), ${existing} already here, ${refused} refused.`,
  );
  return refused;
}

async function importFile({ settings }: Instance, path: string, options: ImportOptions): Promise<void> {
  const { dryRun = false, url = settings.publicUrl } = options;
  const { apiKey } = settings;
  if (!apiKey && !dryRun)
    throw new SetupError(
      'Set PAGGO_API_KEY to a key with customers:write and subscriptions:write and both read scopes, or use --dry-run.',
    );

  const size = await sizeOf(path);
  const table = await openTable(() => createReadStream(path));
  const choices = choicesOf(options, table.header.cells);
  const surveyed = await surveyTable(table, choices);
  const layout = { ...surveyed, dateOrder: await settleDateOrder(surveyed) };
  await print(describeLayout(layout));

  let refused = dryRun ? await printRows(table, layout, !apiKey) : 0;
  if (apiKey) {
    const installation = new Installation(url, apiKey);
    const file = { path, fileName: basename(path), size };
    refused = await runOn(
      installation,
      await installation.preview(file, { ...choices, dateOrder: layout.dateOrder }),
      dryRun,
    );
  } else await print('Products, gateways and past dates were not checked: that needs PAGGO_API_KEY.');
  if (dryRun) await print(`Nothing was imported. ${STOP_OLD_BILLING}`);
  if (refused > 0)
    throw new SetupError(
      `${refused} of the rows ${refused === 1 ? 'is' : 'are'} refused. Fix the file and run this again: no row is added twice.`,
    );
}

export function importCommand(instance: Instance, path: string, options: ImportOptions): Promise<void> {
  return importFile(instance, path, options).catch((error: unknown) => {
    throw error instanceof Refusal ? new SetupError(error.message) : error;
  });
}
