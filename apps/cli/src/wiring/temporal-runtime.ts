import { DefaultLogger, type LogEntry, makeTelemetryFilterString, Runtime } from '@temporalio/worker';
import type { Logger } from 'pino';

const PINO_LEVELS = { TRACE: 'trace', DEBUG: 'debug', INFO: 'debug', WARN: 'warn', ERROR: 'error' } as const;
let runtimeInstalled = false;

/** The SDK allows one runtime in a process. Ours logs through pino and leaves signals to us. */
export function installRuntime(log: Logger): void {
  if (runtimeInstalled) return;
  runtimeInstalled = true;
  const write = ({ level, message, meta = {} }: LogEntry): void => {
    // Said of the billing and webhook workers, which are meant to have only activities.
    if (message.startsWith('No workflows registered')) return;
    const { error, taskToken: _, ...details } = meta;
    log[PINO_LEVELS[level]]({ ...details, err: error }, message);
  };
  Runtime.install({
    shutdownSignals: [],
    logger: new DefaultLogger(log.isLevelEnabled('debug') ? 'DEBUG' : 'WARN', write),
    telemetryOptions: {
      logging: { filter: makeTelemetryFilterString({ core: 'WARN', other: 'ERROR' }), forward: {} },
    },
  });
}
