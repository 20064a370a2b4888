import { dateIn } from '@paggo/core/calendar';
import { z } from 'zod';
import { type Actor, can, type Scope } from '../accounts/actor.ts';
import { doerOf, recordAudit } from '../audit/record-audit.ts';
import { listCustomers, listOrders, listSubscriptions } from '../lists/listings.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { parseInput } from '../platform/input.ts';
import type { Limit } from '../platform/rate-limiter.ts';
import { Refusal } from '../platform/refusal.ts';
import { EXPORT_LANGUAGES } from './columns.ts';
import { writeCsv, writeJson } from './formats.ts';
import { customerSheet, orderSheet, subscriptionSheet } from './sheets.ts';

const LISTS = {
  orders: { list: listOrders, sheet: orderSheet, action: 'exportOrders' },
  subscriptions: { list: listSubscriptions, sheet: subscriptionSheet, action: 'exportSubscriptions' },
  customers: { list: listCustomers, sheet: customerSheet, action: 'exportCustomers' },
};
const FILE_NAME = /^(orders|subscriptions|customers)\.(csv|json)$/;
const BY_MERCHANT: Limit = { name: 'export', times: 30, seconds: 600 };

const exportInput = z.looseObject({ language: z.enum(EXPORT_LANGUAGES).default('en') });

export interface ExportedFile {
  name: string;
  contentType: string;
  /** Reads the database only as fast as it is itself read, and holds no connection meanwhile. */
  text: AsyncIterable<string>;
}

/** A whole list as the file `orders.csv`, `customers.json` and so on. `raw` is the list's filter, and a language. */
export async function exportList(
  deps: Deps,
  actor: Actor | null,
  file: string,
  raw: unknown,
  ip: string,
): Promise<ExportedFile> {
  if (!actor) throw new Refusal('UNAUTHENTICATED', 'An export needs a valid sign-in token or API key.');
  const [, subject, format] = FILE_NAME.exec(file) ?? [];
  if (!subject)
    throw new Refusal('NOT_FOUND', 'Export orders, subscriptions or customers, as .csv or .json.');
  const name = subject as keyof typeof LISTS;
  // Every file names its customers.
  const scopes: Scope[] = [`${name}:read`, 'customers:read'];
  const missing = scopes.find((scope) => !can(actor, scope));
  if (missing || actor.kind === 'buyer')
    throw new Refusal('FORBIDDEN', `This export needs the scope ${missing}.`);

  const { merchant } = actor;
  const { language, ...filter } = parseInput(exportInput, raw);
  const listing = await LISTS[name].list(deps.db, actor, filter);
  await deps.limiter.take(BY_MERCHANT, merchant.id);
  const sheet = await LISTS[name].sheet(deps.db, listing);
  await recordAudit(deps, { ...doerOf(actor), action: LISTS[name].action, subjectId: null, ip });
  return {
    name: `${name}-${dateIn(merchantNow(deps, merchant), merchant.timezone)}.${format}`,
    ...(format === 'csv'
      ? { contentType: 'text/csv; charset=utf-8', text: writeCsv(sheet, language, merchant.timezone) }
      : { contentType: 'application/json; charset=utf-8', text: writeJson(sheet) }),
  };
}
