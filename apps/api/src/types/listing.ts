import type { Db } from '@paggo/db';
import { type Listing, NEWEST_FIRST, pageOfIds } from '@paggo/domain/lists/page-of-ids';

/** The fields that every list's filter has. */
export const FILTER_FIELDS = {
  search: {
    description:
      "An id, or parts of the customer's name, e-mail address or document, in any case and with or without accents.",
  },
  from: { description: "The first day of creation, as `YYYY-MM-DD` in the merchant's time zone." },
  to: { description: 'The last day of creation, which is included.' },
};

interface Paging {
  cursor?: { id?: string };
  take?: number;
  skip?: number;
}

/** Turns a connection's query into one for the page's rows by id. Prisma's own cursors cannot use the lists' indexes. */
export async function pageQuery<Query extends object>(
  db: Db,
  listing: Listing,
  query: Query,
): Promise<Omit<Query, keyof Paging> & { where: { id: { in: string[] } }; orderBy: typeof NEWEST_FIRST }> {
  const { cursor, take = 0, skip: _skip, ...selection }: Query & Paging = query;
  const ids = await pageOfIds(db, listing, { cursor: cursor?.id ?? null, take });
  return { ...selection, where: { id: { in: ids } }, orderBy: NEWEST_FIRST };
}
