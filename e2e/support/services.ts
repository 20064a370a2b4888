import { randomBytes } from 'node:crypto';
import { createPool } from '@paggo/db/pool';

/** The real services that all integration tests of a run share. */
export interface Services {
  /** Of the maintenance database. Tests get their own from `createDatabase`. */
  postgresUrl: string;
  redisUrl: string;
  temporalAddress: string;
  temporalUiUrl: string;
  /** The `codePath` of the bundled workflows. */
  workflowBundle: string;
  /** The executable for `TestWorkflowEnvironment.createTimeSkipping`. */
  timeSkippingServer: string;
}

declare module 'vitest' {
  interface ProvidedContext {
    services: Services;
  }
}

export const MIGRATED = 'migrated';

/** Gives the URL of a new database: a copy of the migrated one, or with `template0` an empty one. */
export async function createDatabase(
  postgresUrl: string,
  { template = MIGRATED, name = `test_${randomBytes(6).toString('hex')}` } = {},
): Promise<string> {
  const pool = createPool({ url: postgresUrl });
  await pool.query(`CREATE DATABASE ${name} TEMPLATE ${template}`).finally(() => pool.end());
  return new URL(name, postgresUrl).href;
}
