import { MINUTE } from './calendar.ts';

export const HEALTH_WINDOW = 5 * MINUTE;
const FAILURES_IN_A_ROW = 5;
const SUCCESSES_IN_A_ROW = 3;
const MAX_FAILURE_PERCENT = 20;
/** With fewer calls than this, a rate says little. */
const MIN_CALLS_FOR_RATE = 20;

export interface HealthRecord {
  healthy: boolean;
  consecutiveFailures: number;
  consecutiveSuccesses: number;
}

export function isHealthy(record: HealthRecord, recent: { successes: number; failures: number }): boolean {
  if (!record.healthy) return record.consecutiveSuccesses >= SUCCESSES_IN_A_ROW;
  const calls = recent.successes + recent.failures;
  const failsOften = calls >= MIN_CALLS_FOR_RATE && recent.failures * 100 > calls * MAX_FAILURE_PERCENT;
  return record.consecutiveFailures < FAILURES_IN_A_ROW && !failsOften;
}
