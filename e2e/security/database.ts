import { Prisma } from '@paggo/db';

/** Every row as JSON text after its table's name, or only the rows of one merchant. */
export async function rowsOf(db, merchantId = null) {
  const tables =
    await db.$queryRaw`SELECT tablename::text AS name FROM pg_tables WHERE schemaname = 'public'`;
  const selects = tables.map(
    ({ name }) =>
      Prisma.sql`SELECT ${name}::text AS name, to_jsonb(t) AS row FROM ${Prisma.raw(`"${name}"`)} t`,
  );
  const rows = await db.$queryRaw`
    SELECT name || ' ' || row::text AS text FROM (${Prisma.join(selects, ' UNION ALL ')}) rows
    WHERE ${merchantId}::text IS NULL OR coalesce(row ->> 'merchant_id', row ->> 'id') = ${merchantId} ORDER BY 1`;
  return rows.map(({ text }) => text);
}
