import { type Db, Prisma } from '@paggo/db';

/** Rows of one table, named `r` in the conditions, newest first. */
export interface Listing {
  table: 'orders' | 'subscriptions' | 'customers';
  merchantId: string;
  conditions: (Prisma.Sql | null)[];
  /** Part of a customer's name, e-mail address or document. */
  words: string | null;
}

export interface PageRequest {
  /** The page starts beside this row. */
  cursor: string | null;
  /** Negative for the rows before the cursor. */
  take: number;
}

export const NEWEST_FIRST = [
  { createdAt: 'desc' },
  { id: 'desc' },
] satisfies Prisma.OrderOrderByWithRelationInput[];

/** Words that are in one of this many rows are common, and gathering all their customers would be slow. */
const COMMON = 50;
const BATCH = 500;
/** As in the index `customers_search`. */
const CUSTOMER_TEXT = Prisma.sql`searchable(' ' || c.name || ' ' || c.email || ' ' || coalesce(c.document, ''))`;
const TRIGRAM = 3;

/** Each word must appear. The index needs three characters, so a shorter word must start a name. */
function matching(words: string): Prisma.Sql {
  const tests = words.split(/\s+/).map((word) => {
    const literal = word.normalize('NFKC').replace(/[\\%_]/g, '\\$&');
    const pattern = word.length < TRIGRAM ? `% ${literal}%` : `%${literal}%`;
    return Prisma.sql`${CUSTOMER_TEXT} LIKE searchable(${pattern})`;
  });
  return Prisma.join(tests, ' AND ');
}

/** The ids of one page, nearest the cursor first. Its cost does not grow with the table or with the page's depth. */
export async function pageOfIds(db: Db, listing: Listing, { cursor, take }: PageRequest): Promise<string[]> {
  const { merchantId, words } = listing;
  const table = Prisma.raw(listing.table);
  const customerId = Prisma.raw(listing.table === 'customers' ? 'r.id' : 'r.customer_id');
  const order = Prisma.raw(take < 0 ? 'r.created_at, r.id' : 'r.created_at DESC, r.id DESC');
  const size = Math.abs(take);
  const pastCursor = cursor
    ? Prisma.sql`(r.created_at, r.id) ${Prisma.raw(take < 0 ? '>' : '<')}
        (SELECT created_at, id FROM ${table} WHERE id = ${cursor} AND merchant_id = ${merchantId})`
    : null;
  const conditions = [Prisma.sql`r.merchant_id = ${merchantId}`, pastCursor, ...listing.conditions];
  const wanted = Prisma.join(
    conditions.filter((condition) => condition !== null),
    ' AND ',
  );
  const firstOf = async (rows: Prisma.Sql): Promise<string[]> => {
    const page = await db.$queryRaw<
      { id: string }[]
    >`SELECT r.id FROM ${rows} ORDER BY ${order} LIMIT ${size}`;
    return page.map(({ id }) => id);
  };

  if (!words) return firstOf(Prisma.sql`${table} r WHERE ${wanted}`);
  // OFFSET 0 keeps the planner from trading either way in for a scan of the whole table.
  const recent = await firstOf(Prisma.sql`
    (SELECT r.id, r.created_at, ${customerId} AS buyer_id FROM ${table} r WHERE ${wanted} ORDER BY ${order} LIMIT ${size * COMMON}) r
    WHERE EXISTS (SELECT FROM customers c WHERE c.id = r.buyer_id AND ${matching(words)} OFFSET 0)`);
  if (recent.length === size) return recent;
  return firstOf(Prisma.sql`
    (SELECT c.id FROM customers c WHERE c.merchant_id = ${merchantId} AND ${matching(words)} OFFSET 0) found
    CROSS JOIN LATERAL (SELECT * FROM ${table} r WHERE ${customerId} = found.id OFFSET 0) r WHERE ${wanted}`);
}

/** The whole list, newest first. No batch is empty. */
export async function* batchesOfIds(db: Db, listing: Listing): AsyncGenerator<string[]> {
  let ids: string[] = [];
  do {
    ids = await pageOfIds(db, listing, { cursor: ids.at(-1) ?? null, take: BATCH });
    if (ids.length > 0) yield ids;
  } while (ids.length === BATCH);
}
