import { type ChildProcess, spawn } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { DataDir } from '../data-dir.ts';
import { SetupError } from '../setup-error.ts';
import type { Teardown } from '../teardown.ts';
import { endServiceProcess, recordServiceProcess } from './claim.ts';

/** Where an embedded service lives, and who stops it. */
export interface ServiceHome {
  dataDir: DataDir;
  cacheDir: string;
  teardown: Teardown;
  log: Logger;
}

export interface ServiceSpec {
  name: string;
  command: string;
  args: string[];
  cwd: string;
  user?: { uid: number; gid: number };
  /** How long it may take to stop before it is killed. */
  patienceMs?: number;
  beforeLaunch?(): void;
  isReady(): Promise<boolean>;
}

// A service has its own process group, so Ctrl-C reaches it only after Paggo has finished its payments.
// This lifeline stops it when our end of its input closes, which even `kill -9` cannot prevent.
const LIFELINE = 'exec 3<&0; ( (read -r _ <&3; kill -s INT 0) & ); exec "$@" </dev/null 3<&-';
/** Not Paggo's own: that holds secrets, and names that these programs would take as their settings. */
export const SERVICE_ENV = { PATH: process.env.PATH, LC_ALL: 'C', NODE_ENV: 'production' } as const;
const LAUNCH_ATTEMPTS = 3;
const READY_TIMEOUT_MS = 120_000;
const RELAUNCH_DELAY_MS = 1000;

/** Resolves when the service is ready. From then on it is started again whenever it dies. */
export async function runService(home: ServiceHome, spec: ServiceSpec): Promise<void> {
  const { dataDir, teardown, log } = home;
  const logFile = join(dataDir.folder('logs'), `${spec.name}.log`);
  closeSync(openSync(logFile, 'w'));
  let stopping = false;
  teardown.add(() => {
    stopping = true;
    return endServiceProcess(dataDir, spec.name, spec.patienceMs);
  });

  function keepAlive(child: ChildProcess): void {
    child.once('exit', async () => {
      await sleep(RELAUNCH_DELAY_MS, undefined, { ref: false });
      if (stopping) return;
      log.warn({ logFile }, `Embedded ${spec.name} stopped; starting it again`);
      keepAlive(launch(dataDir, spec, logFile));
    });
  }

  // After a crash, a first launch can find its predecessor's children still on their way out.
  for (let attempt = 1; attempt <= LAUNCH_ATTEMPTS && !stopping; attempt++) {
    const child = launch(dataDir, spec, logFile);
    if (await becomesReady(child, spec)) return keepAlive(child);
    await endServiceProcess(dataDir, spec.name, 0);
    await sleep(RELAUNCH_DELAY_MS);
  }
  throw new SetupError(`Embedded ${spec.name} did not start. The reason is in ${logFile}.`);
}

function launch(dataDir: DataDir, spec: ServiceSpec, logFile: string): ChildProcess {
  spec.beforeLaunch?.();
  const output = openSync(logFile, 'a');
  const child = spawn('/bin/sh', ['-c', LIFELINE, spec.name, spec.command, ...spec.args], {
    cwd: spec.cwd,
    env: { ...SERVICE_ENV, HOME: spec.cwd },
    detached: true,
    stdio: ['pipe', output, output],
    ...spec.user,
  });
  closeSync(output);
  child.once('error', () => child.emit('exit'));
  if (child.pid) recordServiceProcess(dataDir, spec.name, child.pid);
  return child;
}

async function becomesReady(child: ChildProcess, spec: ServiceSpec): Promise<boolean> {
  const deadline = Date.now() + READY_TIMEOUT_MS;
  while (child.exitCode === null && child.signalCode === null && Date.now() < deadline) {
    if (await spec.isReady()) return true;
    await sleep(50);
  }
  return false;
}
