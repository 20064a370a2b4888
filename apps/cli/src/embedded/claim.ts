import { setTimeout as sleep } from 'node:timers/promises';
import type { DataDir } from '../data-dir.ts';
import { errorCode, SetupError } from '../setup-error.ts';
import type { Teardown } from '../teardown.ts';
import { identify, runningPid } from './process-identity.ts';

const STOP_PATIENCE_MS = 10_000;

/** Makes this process the only one that runs `service` from the folder, and ends what a crashed one left. */
export async function claim(dataDir: DataDir, service: string, teardown: Teardown): Promise<void> {
  const lock = `run/${service}.lock`;
  while (!dataDir.create(lock, identify(process.pid) ?? '')) {
    const owner = runningPid(dataDir.read(lock));
    if (owner !== null) {
      throw new SetupError(
        `Another Paggo (process ${owner}) is using ${dataDir.root}. Stop it, or set PAGGO_DATA_DIR to another folder.`,
      );
    }
    dataDir.remove(lock);
  }
  teardown.add(() => dataDir.remove(lock));
  await endServiceProcess(dataDir, service);
}

export function isClaimed(dataDir: DataDir, service: string): boolean {
  return runningPid(dataDir.read(`run/${service}.lock`)) !== null;
}

export function recordServiceProcess(dataDir: DataDir, service: string, pid: number): void {
  dataDir.write(`run/${service}.pid`, identify(pid) ?? '');
}

export async function endServiceProcess(
  dataDir: DataDir,
  service: string,
  patienceMs = STOP_PATIENCE_MS,
): Promise<void> {
  const identity = dataDir.read(`run/${service}.pid`);
  const deadline = Date.now() + patienceMs;
  signal(identity, 'SIGINT');
  while (runningPid(identity) !== null) {
    if (Date.now() > deadline) signal(identity, 'SIGKILL');
    await sleep(25);
  }
  dataDir.remove(`run/${service}.pid`);
}

function signal(identity: string | null, name: NodeJS.Signals): void {
  const pid = runningPid(identity);
  try {
    if (pid !== null) process.kill(pid, name);
  } catch (error) {
    if (errorCode(error) !== 'ESRCH') throw error;
  }
}
