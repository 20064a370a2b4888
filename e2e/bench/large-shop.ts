const BATCH = 100_000;
const FIRST_NAMES =
  'Ana Bruno Camila Diego Elisa Felipe Gabriela Heitor Isabela João Larissa Marcos Natália Otávio Paula Rafael Sofia';
const LAST_NAMES =
  'Almeida Araújo Barbosa Cardoso Dias Ferreira Gomes Lima Melo Nunes Oliveira Pereira Ramos Santos Silva Souza Vieira Xavier Zanetti';

/** Has the shape of a real id. */
export const idOf = (prefix, merchantId, number) =>
  `${prefix}_${merchantId.slice(-12)}${String(number).padStart(11, '0')}`;
const id = (prefix) => `'${prefix}_' || key`;

const SALES = `
  CREATE TEMP TABLE sales ON COMMIT DROP AS
  SELECT right($1, 12) || lpad(n::text, 11, '0') AS key, $1::text AS merchant_id, p.id AS product_id, p.name AS product,
    p.price, p.currency, a.id AS account_id, a.gateway,
    now() - interval '365 days' * (($5::int - n)::float8 / $4::int) AS at,
    (string_to_array('${FIRST_NAMES}', ' '))[1 + n % 17] || ' ' || (string_to_array('${LAST_NAMES}', ' '))[1 + n % 19] AS name,
    'buyer' || n || '@example.com' AS email,
    (ARRAY['CARD', 'CARD', 'PIX'])[1 + n % 3]::payment_method AS method,
    (ARRAY['BR', 'BR', 'BR', 'BR', 'PT', 'US', 'ES'])[1 + n % 7] AS country,
    (ARRAY['google', 'instagram', 'youtube', 'newsletter', NULL])[1 + n % 5] AS utm_source,
    'campaign-' || n % 11 AS utm_campaign
  FROM generate_series($2::int, $3::int) n
  JOIN (SELECT *, row_number() OVER () AS place, count(*) OVER () AS places FROM products WHERE merchant_id = $1) p
    ON p.place = 1 + n % p.places
  JOIN (SELECT *, row_number() OVER () AS place, count(*) OVER () AS places FROM gateway_accounts WHERE merchant_id = $1) a
    ON a.place = 1 + n / 13 % a.places
  ORDER BY n`;

const RECORDS = `
  INSERT INTO customers (id, merchant_id, email, name, country, locale, first_purchase_at, created_at)
  SELECT ${id('cus')}, merchant_id, email, name, country, 'pt', at, at FROM sales;
  INSERT INTO checkout_sessions (id, merchant_id, product_id, step, locale, email, created_at)
  SELECT ${id('cs')} || step, merchant_id, product_id, step::funnel_step, 'pt', CASE step WHEN 'PAID' THEN email END, at
  FROM sales, unnest(ARRAY['PAID', 'VISITED']) step;
  INSERT INTO orders (id, merchant_id, customer_id, product_id, checkout_session_id, kind, status, access_key, currency,
    subtotal, discount, total, buyer, locale, method, gateway, utm_source, utm_campaign, country, offered_bump_ids, paid_at, created_at)
  SELECT ${id('ord')}, merchant_id, ${id('cus')}, product_id, ${id('cs')} || 'PAID', 'PURCHASE', 'APPROVED', ${id('key')}, currency,
    price, 0, price, jsonb_build_object('email', email, 'name', name, 'document', NULL, 'phone', NULL, 'address', NULL),
    'pt', method, gateway, utm_source, utm_campaign, country, '{}', at, at FROM sales;
  INSERT INTO order_lines (id, merchant_id, order_id, product_id, position, description, amount, discount)
  SELECT ${id('lin')}, merchant_id, ${id('ord')}, product_id, 0, product, price, 0 FROM sales;
  INSERT INTO payments (id, merchant_id, order_id, attempt, request_key, trigger, gateway_account_id, gateway, routing, method,
    status, amount, currency, gateway_id, latency_ms, captured, started_at, settled_at, created_at)
  SELECT ${id('pay')}, merchant_id, ${id('ord')}, 1, key, 'BUYER', account_id, gateway, '[]', method,
    'APPROVED', price, currency, ${id('ch')}, 400, price, at, at, at FROM sales;
  INSERT INTO money_movements (id, merchant_id, kind, source_id, order_id, payment_id, gateway, method, amount, currency, created_at)
  SELECT ${id('mov')}, merchant_id, 'PAYMENT', ${id('pay')}, ${id('ord')}, ${id('pay')}, gateway, method, price, currency, at FROM sales`;

/**
 * Brings a merchant that has products and accounts up to `total` paid orders, spread over the last year. Each has its
 * customer, line, payment, movement and two checkout sessions. Triggers are skipped for speed, which needs a
 * superuser, so the tallies are left to be counted again.
 */
export async function fillShop(pool, merchantId, total) {
  const client = await pool.connect();
  try {
    const [{ had }] = (
      await client.query('SELECT count(*)::int AS had FROM orders WHERE merchant_id = $1', [merchantId])
    ).rows;
    await client.query('SET session_replication_role = replica; SET synchronous_commit = off');
    for (let first = had + 1; first <= total; first += BATCH) {
      await client.query('BEGIN');
      await client.query(SALES, [merchantId, first, Math.min(first + BATCH - 1, total), total - had, total]);
      await client.query(`${RECORDS}; COMMIT`);
    }
    await client.query('VACUUM ANALYZE');
    await client.query('DELETE FROM tally_bases WHERE merchant_id = $1', [merchantId]);
  } finally {
    client.release(true);
  }
}
