import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { historyFromJSON } from '@temporalio/common/proto-utils';
import { Worker } from '@temporalio/worker';
import { expect, inject, test } from 'vitest';
import { HISTORIES } from '../../e2e/support/histories.ts';
import * as workflows from '../src/workflows/index.ts';

const files = readdirSync(HISTORIES, { recursive: true }).filter((name) => name.endsWith('.json'));
const read = (file) => readFileSync(join(HISTORIES, file), 'utf8');

async function replayFailures(texts) {
  const histories = texts.map(([workflowId, text]) => ({
    workflowId,
    history: historyFromJSON(JSON.parse(text)),
  }));
  const failures = [];
  const options = { workflowBundle: { codePath: inject('services').workflowBundle } };
  for await (const { workflowId, error } of Worker.runReplayHistories(options, histories)) {
    if (error) failures.push(`${workflowId}: ${error.message}`);
  }
  return failures;
}

test('every workflow has a recorded history', () => {
  const recorded = new Set(files.map((file) => /(\w+)-\d+\.json$/.exec(file)[1]));
  expect(Object.keys(workflows).filter((name) => !recorded.has(name))).toEqual([]);
});

test("every recorded history replays on today's code", async () => {
  expect(await replayFailures(files.map((file) => [file, read(file)]))).toEqual([]);
});

test('a history that the code would not have made is caught', async () => {
  const renamed = files
    .map(read)
    .find((text) => text.includes('"chargeRenewal"'))
    .replaceAll('"chargeRenewal"', '"chargeAgain"');
  expect(await replayFailures([['renamed', renamed]])).toEqual([expect.stringMatching(/nondeterminism/i)]);
});
