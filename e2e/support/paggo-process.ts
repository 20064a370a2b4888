import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Environment } from '@paggo/cli/environment';
import { packageRoot } from '@paggo/cli/package-root';

export interface PaggoProcess {
  /** Also the id of its process group. */
  pid: number;
  /** Standard output and standard error so far. */
  output(): string;
  /** Rejects with the output if the process ends first. */
  ready(): Promise<void>;
  exited: Promise<number | null>;
  /** Ctrl-C, which a terminal sends to the whole group. Gives the exit code. */
  interrupt(): Promise<number | null>;
}

/** This process's environment, without any of Paggo's settings from the developer's shell. */
export function cleanEnvironment(): NodeJS.ProcessEnv {
  return Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => name === 'PAGGO_CACHE_DIR' || !(name in Environment.shape),
    ),
  );
}

/** Runs the built `paggo` command with these settings, and none from the developer's shell or .env. */
export function spawnPaggo(
  args: string[],
  settings: Record<string, string>,
  cwd = tmpdir(),
  installedAt = packageRoot,
): PaggoProcess {
  const program = join(installedAt, 'bin', 'paggo.js');
  return spawnCommand(
    process.execPath,
    [program, ...args],
    { NODE_ENV: 'production', PAGGO_DEMO_HISTORY: 'false', ...settings },
    cwd,
  );
}

/** The same for any command, such as `npm start`. */
export function spawnCommand(
  command: string,
  args: string[],
  settings: Record<string, string>,
  cwd: string,
): PaggoProcess {
  const child = spawn(command, args, {
    cwd,
    env: { ...cleanEnvironment(), ...settings },
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const { pid } = child;
  if (!pid) throw new Error(`Could not run ${command}.`);
  const stopWithUs = (): boolean => child.kill('SIGTERM');
  process.once('exit', stopWithUs);
  const exited = once(child, 'close').then(() => {
    process.off('exit', stopWithUs);
    return child.exitCode;
  });

  let output = '';
  const announced = new Promise<true>((resolve) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => {
        output += text;
        if (text.includes(' is ready')) resolve(true);
      });
    }
  });

  return {
    pid,
    exited,
    output: () => output,
    async ready() {
      if ((await Promise.race([announced, exited])) !== true)
        throw new Error(`${args.join(' ')} ended:\n${output}`);
    },
    interrupt() {
      if (child.exitCode === null && child.signalCode === null) process.kill(-pid, 'SIGINT');
      return exited;
    },
  };
}
