import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { createInstance, type Instance } from './instance.ts';
import { parseSettings } from './settings.ts';
import { SetupError } from './setup-error.ts';

type Command = (instance: Instance) => Promise<void>;

const STOP_DEADLINE_MS = 60_000;
// npm passes on the Ctrl-C that the terminal has already sent us.
const SAME_KEYPRESS_MS = 1000;

export function reportFailure(error: unknown): void {
  console.error(error instanceof SetupError ? `paggo: ${error.message.replace(/\s*\n\s*/g, ' ')}` : error);
}

/** Runs a command, stops what it started, and ends the process. */
export async function runToEnd(command: Command): Promise<never> {
  let instance: Instance | undefined;
  let failed = false;
  const report = (error: unknown): void => {
    failed = true;
    reportFailure(error);
  };

  await new Promise<void>((resolve, reject) => {
    onStopSignal(resolve);
    if (existsSync('.env')) process.loadEnvFile('.env');
    instance = createInstance(parseSettings(process.env), reject);
    // A stray rejection must not cut off the payments that are in flight.
    process.on('unhandledRejection', (err) => instance?.log.error({ err }, 'Unhandled rejection'));
    command(instance).then(resolve, reject);
  }).catch(report);

  const overdue = sleep(STOP_DEADLINE_MS).then(() =>
    report(new SetupError('Gave up waiting for a clean stop.')),
  );
  await Promise.race([instance?.teardown.run().catch(report), overdue]);
  process.exit(failed ? 1 : 0);
}

/** For a command that leaves something running, until Ctrl-C or SIGTERM. */
export function runUntilStopped(command: Command): Promise<never> {
  return runToEnd(async (instance) => {
    await command(instance);
    // PM2 waits for this before it stops the process that this one replaces.
    process.send?.('ready');
    await new Promise(() => setInterval(() => {}, 2 ** 30));
  });
}

function onStopSignal(stop: () => void): void {
  let firstAt: number | undefined;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => {
      firstAt ??= Date.now();
      if (signal === 'SIGINT' && Date.now() - firstAt > SAME_KEYPRESS_MS) process.exit(130);
      stop();
    });
  }
}
