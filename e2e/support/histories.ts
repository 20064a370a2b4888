import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { historyToJSON } from '@temporalio/common/proto-utils';

const root = join(import.meta.dirname, '../..');
export const HISTORIES = join(root, 'temporal/histories');
const recording = process.env.PAGGO_RECORD_HISTORIES === 'true';

function featuresOf({ events }) {
  return events.map(
    (event) => event.activityTaskScheduledEventAttributes?.activityType.name ?? event.eventType,
  );
}

/** Keeps a workflow's history for the replay test, if it shows something that the kept ones of its type do not. */
export async function recordHistory(handle) {
  if (!recording) return;
  // A worker's identity names its machine.
  const anonymous = (key, value) => (key === 'identity' || key === 'stickyTaskQueue' ? undefined : value);
  const history = JSON.parse(historyToJSON(await handle.fetchHistory()), anonymous);
  for (const event of history.events) delete event.workflowTaskScheduledEventAttributes?.taskQueue;
  const type = history.events[0].workflowExecutionStartedEventAttributes.workflowType.name;
  const folder = join(HISTORIES, JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).version);
  const kept = existsSync(folder) ? readdirSync(folder).filter((name) => name.startsWith(`${type}-`)) : [];
  const known = new Set(
    kept.flatMap((name) => featuresOf(JSON.parse(readFileSync(join(folder, name), 'utf8')))),
  );
  if (featuresOf(history).every((feature) => known.has(feature))) return;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${type}-${kept.length + 1}.json`), `${JSON.stringify(history)}\n`);
}

export async function recordAllHistories(client) {
  if (!recording) return;
  const runs = [];
  for await (const run of client.workflow.list()) runs.push(run);
  for (const { workflowId, runId } of runs.toSorted((a, b) => b.historyLength - a.historyLength)) {
    await recordHistory(client.workflow.getHandle(workflowId, runId));
  }
}
