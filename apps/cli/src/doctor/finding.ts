import { reasonOf } from '../setup-error.ts';

/** `fail` stands in the way of selling, or puts data at risk. `warn` deserves a look. */
export interface Finding {
  level: 'ok' | 'warn' | 'fail';
  text: string;
}

export const PATIENCE_MS = 10_000;

export const ok = (text: string): Finding => ({ level: 'ok', text });
export const warn = (text: string): Finding => ({ level: 'warn', text });
export const fail = (text: string): Finding => ({ level: 'fail', text });

/** `fetch` keeps what went wrong in its error's cause. */
export function causeOf(error: unknown): string {
  return reasonOf(error instanceof Error && error.cause ? error.cause : error);
}
