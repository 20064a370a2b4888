import { type Merchant, Prisma } from '@paggo/db';
import { z } from 'zod';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import type { Limit } from '../platform/rate-limiter.ts';
import { restartLostWorkflows } from './lost-workflows.ts';
import { BOOKS_RULES, QUERIES, type Scope } from './rules.ts';

/** A fault that repeats shows in its first records. */
export const LISTED_PER_RULE = 100;
const ON_REQUEST: Limit = { name: 'books-checks', times: 20, seconds: 3600 };

const finding = z.object({ rule: z.enum(BOOKS_RULES), recordId: z.string(), detail: z.string() });
export type Finding = z.output<typeof finding>;

export interface BooksReport {
  merchantId: string;
  checkedAt: Date;
  findings: Finding[];
  /** False when Temporal did not answer, so that workflows may be missing unseen. */
  workflowsChecked: boolean;
}

async function findingsInDatabase(deps: Deps, scope: Scope): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const rule of BOOKS_RULES) {
    if (rule === 'WORKFLOW_MISSING') continue;
    const rows = await deps.db.$queryRaw<Omit<Finding, 'rule'>[]>(
      Prisma.sql`SELECT id AS "recordId", detail FROM (${QUERIES[rule](scope)}) found ORDER BY id LIMIT ${LISTED_PER_RULE}`,
    );
    findings.push(...rows.map((row) => ({ rule, ...row })));
  }
  return findings;
}

/** Checks one merchant's books and keeps the report. Its one repair is to restart lost workflows. */
async function checkBooks(deps: Deps, merchantId: string): Promise<BooksReport> {
  const { db, log } = deps;
  const checkedAt = deps.realNow();
  const now = merchantNow(deps, await db.merchant.findUniqueOrThrow({ where: { id: merchantId } }));
  const findings = await findingsInDatabase(deps, { merchantId, now, realNow: checkedAt });

  const { restarted, complete } = await restartLostWorkflows(deps, merchantId);
  for (const recordId of restarted.slice(0, LISTED_PER_RULE))
    findings.push({ rule: 'WORKFLOW_MISSING', recordId, detail: 'Its workflow was started again.' });

  const report = { checkedAt, findings, workflowsChecked: complete };
  await db.booksCheck.upsert({ where: { merchantId }, create: { merchantId, ...report }, update: report });
  if (findings.length > 0)
    log.warn({ merchantId, findings: findings.length }, 'the books check found faults');
  return { merchantId, ...report };
}

export async function checkBooksOnRequest(deps: Deps, merchant: Merchant): Promise<BooksReport> {
  await deps.limiter.take(ON_REQUEST, merchant.id);
  return checkBooks(deps, merchant.id);
}

export async function checkAllBooks(deps: Deps): Promise<BooksReport[]> {
  const reports: BooksReport[] = [];
  for (const { id } of await deps.db.merchant.findMany({ select: { id: true }, orderBy: { id: 'asc' } }))
    reports.push(await checkBooks(deps, id));
  return reports;
}

export async function latestBooksReport(
  { db }: Pick<Deps, 'db'>,
  merchantId: string,
): Promise<BooksReport | null> {
  const stored = await db.booksCheck.findUnique({ where: { merchantId } });
  return stored && { ...stored, findings: finding.array().parse(stored.findings) };
}
