import type { Change } from '../platform/change.ts';
import { newId } from '../platform/ids.ts';
import type { Entry } from './entry.ts';

/** Finds or makes each entry's customer, takes their locks, and gives their ids by e-mail. Of a known one, only gaps are filled. */
export async function addCustomers(
  { tx, merchant, now }: Change,
  entries: Entry[],
): Promise<Map<string, string>> {
  const people = entries.map(({ buyer, locale }) => ({
    ...buyer,
    id: newId('cus'),
    country: buyer.address?.country,
    locale: locale ?? merchant.locale,
  }));
  const customers = await tx.$queryRaw<{ id: string; email: string }[]>`
    INSERT INTO customers AS known
      (id, merchant_id, email, name, document, phone, address, country, locale, first_purchase_at, created_at)
    SELECT DISTINCT ON (email) id, ${merchant.id}, email, name, document, phone, address, country, locale,
      ${now}::timestamptz, ${now}::timestamptz
    FROM jsonb_to_recordset(${JSON.stringify(people)}::jsonb)
      p(id text, email text, name text, document text, phone text, address jsonb, country text, locale text)
    ORDER BY email, document IS NULL, phone IS NULL, address IS NULL, id
    ON CONFLICT (merchant_id, email) DO UPDATE SET
      document = coalesce(known.document, excluded.document),
      phone = coalesce(known.phone, excluded.phone),
      address = coalesce(known.address, excluded.address),
      country = coalesce(known.country, excluded.country)
    RETURNING id, email`;
  return new Map(customers.map(({ id, email }) => [email, id]));
}
