import type { Db } from '@paggo/db';

/** The ids of the products whose names hold every word. A catalogue is small enough to need no index. */
export async function productsNamed(db: Db, merchantId: string, search: string): Promise<string[]> {
  const products = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM products WHERE merchant_id = ${merchantId} AND NOT EXISTS (
      SELECT FROM unnest(${search.split(/\s+/)}::text[]) word WHERE strpos(searchable(name), searchable(word)) = 0
    )`;
  return products.map(({ id }) => id);
}
