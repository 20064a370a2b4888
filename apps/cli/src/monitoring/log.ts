import { trace } from '@opentelemetry/api';
import { type Logger, pino } from 'pino';

const SECRET_FIELDS = ['password', 'credentials', 'token', 'authorization', 'cookie'];

export function createLog(level: string): Logger {
  return pino({
    level,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (label) => ({ level: label }) },
    mixin: () => ({ traceId: trace.getActiveSpan()?.spanContext().traceId }),
    redact: SECRET_FIELDS.flatMap((field) => [field, `*.${field}`, `*.headers.${field}`]),
  });
}
