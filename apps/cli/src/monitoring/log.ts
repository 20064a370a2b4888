import { AsyncLocalStorage } from 'node:async_hooks';
import { type Logger, pino } from 'pino';

const SECRET_FIELDS = ['password', 'credentials', 'token', 'authorization', 'cookie'];

/** What every line written during one request carries. */
export const logContext = new AsyncLocalStorage<{ requestId: string; traceId: string | undefined }>();

export function createLog(level: string): Logger {
  return pino({
    level,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (label) => ({ level: label }) },
    mixin: () => ({ ...logContext.getStore() }),
    redact: SECRET_FIELDS.flatMap((field) => [field, `*.${field}`, `*.headers.${field}`]),
  });
}
