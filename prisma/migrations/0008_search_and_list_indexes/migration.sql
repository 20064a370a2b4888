-- DropIndex
DROP INDEX "subscriptions_merchant_id_status_idx";

-- CreateIndex
CREATE INDEX "orders_merchant_id_gateway_created_at_id_idx" ON "orders"("merchant_id", "gateway", "created_at", "id");

-- CreateIndex
CREATE INDEX "orders_merchant_id_method_created_at_id_idx" ON "orders"("merchant_id", "method", "created_at", "id");

-- CreateIndex
CREATE INDEX "subscriptions_merchant_id_status_created_at_id_idx" ON "subscriptions"("merchant_id", "status", "created_at", "id");

-- Search that ignores case and accents. Both extensions are trusted, so the database's owner can add them.
CREATE EXTENSION IF NOT EXISTS pg_trgm;
CREATE EXTENSION IF NOT EXISTS unaccent;

CREATE FUNCTION searchable(text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
  RETURN lower(unaccent('unaccent'::regdictionary, $1));

-- Every search reads the whole pending list, so it is kept short.
CREATE INDEX customers_search ON customers
  USING gin (searchable(' ' || name || ' ' || email || ' ' || coalesce(document, '')) gin_trgm_ops)
  WITH (gin_pending_list_limit = 128);
