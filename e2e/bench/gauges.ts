import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { rounded } from './load.ts';

const TICK_MS = 10;

/** Of a process and its children, living or ended. */
function cpuMs(pid) {
  const ticks = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').pop().split(' ').slice(11, 15);
  return ticks.reduce((sum, count) => sum + count * TICK_MS, 0);
}

/** A backend may end between being listed and being read. Its time then counts as its parent's. */
function cpuMsUnlessEnded(pid) {
  try {
    return cpuMs(pid);
  } catch (error) {
    if (['ENOENT', 'ESRCH'].includes(error.code)) return 0;
    throw error;
  }
}

function childrenOf(pid) {
  return readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);
}

function cpuOfEach(cluster) {
  const postgres = cluster.servicePid('postgres');
  const { user, system } = process.cpuUsage();
  return {
    server: cpuMs(cluster.servers[0].process.pid),
    worker: cpuMs(cluster.workers[0].process.pid),
    postgres: childrenOf(postgres).reduce((sum, pid) => sum + cpuMsUnlessEnded(pid), 0) + cpuMs(postgres),
    temporal: cpuMs(cluster.servicePid('temporal')),
    simulator: cpuMs(cluster.sandbox.process.pid),
    client: (user + system) / 1000,
  };
}

/** Gives a reader of each process's CPU time since now, in milliseconds for each of `count` operations. */
export function cpuGauge(cluster) {
  const before = cpuOfEach(cluster);
  return (count) =>
    Object.fromEntries(
      Object.entries(cpuOfEach(cluster)).map(([name, ms]) => [name, rounded((ms - before[name]) / count)]),
    );
}

/** The most that each has held since it started, in MiB. */
export function peakMemory(cluster) {
  const peak = ({ process: { pid } }) =>
    readFileSync(`/proc/${pid}/status`, 'utf8').match(/VmHWM:\s+(\d+)/)[1] >> 10;
  return { server: peak(cluster.servers[0]), worker: peak(cluster.workers[0]) };
}

/** Waits until every event is relayed, every message is sent, and Temporal and the worker have gone quiet. */
export async function followUpDone({ cluster, pool }) {
  const WAITING = `SELECT FROM events WHERE relayed_at IS NULL UNION ALL SELECT FROM messages WHERE due_at IS NOT NULL
    UNION ALL SELECT FROM gateway_webhooks WHERE due_at IS NOT NULL LIMIT 1`;
  for (;;) {
    const cpu = cpuGauge(cluster);
    await sleep(250);
    const { worker, temporal, server } = cpu(1);
    if (worker + temporal + server <= 40 && (await pool.query(WAITING)).rowCount === 0) return;
  }
}
