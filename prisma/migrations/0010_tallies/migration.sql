-- CreateTable
CREATE TABLE "tallies" (
    "merchant_id" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "day" DATE NOT NULL,
    "currency" TEXT NOT NULL,
    "label" TEXT NOT NULL,
    "detail" TEXT NOT NULL,
    "count" BIGINT NOT NULL,
    "amount" BIGINT NOT NULL,

    CONSTRAINT "tallies_pkey" PRIMARY KEY ("merchant_id","subject","day","currency","label","detail")
);

-- CreateTable
CREATE TABLE "tally_bases" (
    "merchant_id" TEXT NOT NULL,
    "timezone" TEXT NOT NULL,
    "version" INTEGER NOT NULL,

    CONSTRAINT "tally_bases_pkey" PRIMARY KEY ("merchant_id")
);

-- CreateTable
CREATE TABLE "tally_entries" (
    "id" BIGSERIAL NOT NULL,
    "merchant_id" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "currency" TEXT NOT NULL,
    "label" TEXT NOT NULL,
    "detail" TEXT NOT NULL,
    "amount" BIGINT,
    "sign" INTEGER NOT NULL,

    CONSTRAINT "tally_entries_pkey" PRIMARY KEY ("merchant_id","id")
);

-- `tally_mark(row)` says what a row counts as in the figures. Without a time, it does not count.
CREATE TYPE tally_marking AS (
  merchant_id text, source text, at timestamptz, currency text, label text, detail text, amount bigint
);

CREATE FUNCTION tally_mark(r money_movements) RETURNS SETOF tally_marking LANGUAGE sql STABLE AS $$
  SELECT r.merchant_id, 'movement', r.created_at, r.currency, r.payment_id, r.kind::text, r.amount
$$;
CREATE FUNCTION tally_mark(r mrr_movements) RETURNS SETOF tally_marking LANGUAGE sql STABLE AS $$
  SELECT r.merchant_id, 'mrr', r.created_at, r.currency, '', r.kind::text, r.amount
$$;
CREATE FUNCTION tally_mark(r checkout_sessions) RETURNS SETOF tally_marking LANGUAGE sql STABLE AS $$
  SELECT r.merchant_id, 'funnel', r.created_at, '', '', r.step::text, 0::bigint
$$;
CREATE FUNCTION tally_mark(r customers) RETURNS SETOF tally_marking LANGUAGE sql STABLE AS $$
  SELECT r.merchant_id, 'customers', r.first_purchase_at, '', coalesce(r.country, ''), '', 0::bigint
$$;
CREATE FUNCTION tally_mark(r orders) RETURNS SETOF tally_marking LANGUAGE sql STABLE AS $$
  SELECT r.merchant_id, 'purchase', r.paid_at, r.currency, r.id, '', 0::bigint
  WHERE r.kind = 'PURCHASE' AND (cardinality(r.offered_bump_ids) > 0 OR r.checkout_session_id IS NULL)
$$;
CREATE FUNCTION tally_mark(r payments) RETURNS SETOF tally_marking LANGUAGE sql STABLE AS $$
  SELECT r.merchant_id, 'attempt', r.created_at, '', r.gateway_account_id, r.method::text || ' ' || r.status::text,
    r.latency_ms::bigint
  WHERE r.amount > 0 AND r.status <> 'PROCESSING'
$$;
CREATE FUNCTION tally_mark(r subscriptions) RETURNS SETOF tally_marking LANGUAGE sql STABLE AS $$
  SELECT r.merchant_id, 'subscriptions', r.created_at, '', '', r.status::text, 0::bigint
$$;
CREATE FUNCTION tally_mark(r plan_changes) RETURNS SETOF tally_marking LANGUAGE sql STABLE AS $$
  SELECT r.merchant_id, 'plan_changes', r.applied_at, '', '', r.direction::text, 0::bigint
$$;
CREATE FUNCTION tally_mark(r cancel_requests) RETURNS SETOF tally_marking LANGUAGE sql STABLE AS $$
  SELECT r.merchant_id, 'cancellations', r.created_at, '', coalesce(r.category::text, ''), r.outcome::text, 0::bigint
$$;
CREATE FUNCTION tally_mark(r upsells) RETURNS SETOF tally_marking LANGUAGE sql STABLE AS $$
  SELECT r.merchant_id, 'offers', r.created_at, '', r.offer_id, 'shown', 0::bigint
$$;

CREATE FUNCTION enter_in_tallies() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO tally_entries (merchant_id, source, at, currency, label, detail, amount, sign)
  SELECT merchant_id, source, at, currency, label, detail, amount, sum(sign)
  FROM (SELECT *, -1 AS sign FROM tally_mark(OLD) UNION ALL SELECT *, 1 FROM tally_mark(NEW)) marks
  WHERE at IS NOT NULL
  GROUP BY merchant_id, source, at, currency, label, detail, amount HAVING sum(sign) <> 0;
  RETURN NULL;
END
$$;

CREATE TRIGGER tally AFTER INSERT ON money_movements
  FOR EACH ROW EXECUTE FUNCTION enter_in_tallies();
CREATE TRIGGER tally AFTER INSERT ON mrr_movements
  FOR EACH ROW EXECUTE FUNCTION enter_in_tallies();
CREATE TRIGGER tally AFTER INSERT OR DELETE OR UPDATE OF step, created_at ON checkout_sessions
  FOR EACH ROW EXECUTE FUNCTION enter_in_tallies();
CREATE TRIGGER tally AFTER INSERT OR DELETE OR UPDATE OF first_purchase_at, country ON customers
  FOR EACH ROW EXECUTE FUNCTION enter_in_tallies();
CREATE TRIGGER tally AFTER INSERT OR DELETE OR UPDATE OF paid_at ON orders
  FOR EACH ROW EXECUTE FUNCTION enter_in_tallies();
CREATE TRIGGER tally AFTER INSERT OR DELETE OR UPDATE OF status, latency_ms ON payments
  FOR EACH ROW EXECUTE FUNCTION enter_in_tallies();
CREATE TRIGGER tally AFTER INSERT OR DELETE OR UPDATE OF status ON subscriptions
  FOR EACH ROW EXECUTE FUNCTION enter_in_tallies();
CREATE TRIGGER tally AFTER INSERT OR DELETE OR UPDATE OF applied_at ON plan_changes
  FOR EACH ROW EXECUTE FUNCTION enter_in_tallies();
CREATE TRIGGER tally AFTER INSERT OR DELETE OR UPDATE OF category, outcome, created_at ON cancel_requests
  FOR EACH ROW EXECUTE FUNCTION enter_in_tallies();
CREATE TRIGGER tally AFTER INSERT OR DELETE OR UPDATE OF offer_id ON upsells
  FOR EACH ROW EXECUTE FUNCTION enter_in_tallies();

-- The entries that would build the tallies from nothing.
CREATE VIEW tally_sources AS SELECT *, 1 AS sign FROM (
  SELECT m.* FROM money_movements r, tally_mark(r) m
  UNION ALL SELECT m.* FROM mrr_movements r, tally_mark(r) m
  UNION ALL SELECT m.* FROM checkout_sessions r, tally_mark(r) m
  UNION ALL SELECT m.* FROM customers r, tally_mark(r) m
  UNION ALL SELECT m.* FROM orders r, tally_mark(r) m
  UNION ALL SELECT m.* FROM payments r, tally_mark(r) m
  UNION ALL SELECT m.* FROM subscriptions r, tally_mark(r) m
  UNION ALL SELECT m.* FROM plan_changes r, tally_mark(r) m
  UNION ALL SELECT m.* FROM cancel_requests r, tally_mark(r) m
  UNION ALL SELECT m.* FROM upsells r, tally_mark(r) m
) marks WHERE at IS NOT NULL;
