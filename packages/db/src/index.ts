import { PrismaPg } from '@prisma/adapter-pg';
import type { Pool } from 'pg';
import { type Prisma, PrismaClient } from './generated/client/client.ts';
import { statementNames } from './statement-names.ts';

export * from './generated/client/client.ts';

export type Db = PrismaClient;
/** The client inside a transaction. A `Db` also fits, for reads that need none. */
export type Tx = Prisma.TransactionClient;

export function createDb(pool: Pool): Db {
  return new PrismaClient({ adapter: new PrismaPg(pool, { statementNameGenerator: statementNames() }) });
}
