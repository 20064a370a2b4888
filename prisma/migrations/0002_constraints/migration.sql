-- What Prisma's schema cannot say: the constraints that carry the promises, partial indexes, and one view.

-- Nobody pays twice.
CREATE UNIQUE INDEX payments_one_in_flight ON payments (order_id)
  WHERE status IN ('PROCESSING', 'UNKNOWN') OR (status = 'PENDING' AND method = 'CARD');
CREATE UNIQUE INDEX payments_one_that_pays ON payments (order_id) WHERE status = 'APPROVED' AND NOT surplus;
CREATE UNIQUE INDEX refunds_one_open ON refunds (payment_id)
  WHERE status IN ('QUEUED', 'PROCESSING', 'PENDING', 'UNKNOWN');
CREATE UNIQUE INDEX subscriptions_one_live ON subscriptions (customer_id, product_id)
  WHERE status IN ('TRIALING', 'ACTIVE', 'PAST_DUE', 'PAUSED');

-- Amounts add up.
ALTER TABLE orders
  ADD CONSTRAINT orders_amounts CHECK (discount BETWEEN 0 AND subtotal AND total = subtotal - discount),
  ADD CONSTRAINT orders_refunded CHECK (refunded BETWEEN 0 AND total),
  ADD CONSTRAINT orders_paid_at CHECK ((status IN ('APPROVED', 'REFUNDED')) = (paid_at IS NOT NULL)),
  ADD CONSTRAINT orders_renewal_cycle CHECK (kind <> 'RENEWAL' OR (subscription_id IS NOT NULL AND cycle IS NOT NULL));
ALTER TABLE order_lines ADD CONSTRAINT order_lines_amounts CHECK (discount BETWEEN 0 AND amount);
ALTER TABLE payments
  ADD CONSTRAINT payments_amount CHECK (amount >= 0 AND installments >= 1),
  ADD CONSTRAINT payments_refunded CHECK (refunded BETWEEN 0 AND captured),
  ADD CONSTRAINT payments_captured CHECK (
    CASE WHEN status = 'APPROVED' THEN surplus OR captured = amount ELSE captured = 0 END
  );
ALTER TABLE refunds ADD CONSTRAINT refunds_amount CHECK (amount > 0);
ALTER TABLE money_movements ADD CONSTRAINT money_movements_sign
  CHECK (CASE WHEN kind IN ('PAYMENT', 'CHARGEBACK_REVERSAL') THEN amount >= 0 ELSE amount <= 0 END);
ALTER TABLE products ADD CONSTRAINT products_prices CHECK (price > 0 AND first_payment_amount >= 0);
ALTER TABLE coupons
  ADD CONSTRAINT coupons_one_discount CHECK ((percent_off IS NULL) <> (amount_off IS NULL)),
  ADD CONSTRAINT coupons_discount CHECK (percent_off BETWEEN 1 AND 100 AND amount_off > 0),
  ADD CONSTRAINT coupons_currency CHECK ((amount_off IS NULL) = (currency IS NULL)),
  ADD CONSTRAINT coupons_uses CHECK (used_count >= 0 AND used_count <= max_uses);
ALTER TABLE subscriptions
  ADD CONSTRAINT subscriptions_dunning CHECK ((status = 'PAST_DUE') = (dunning_started_at IS NOT NULL)),
  ADD CONSTRAINT subscriptions_ended CHECK ((status IN ('CANCELLED', 'EXPIRED')) = (ended_at IS NOT NULL));
ALTER TABLE installation ADD CONSTRAINT installation_one_row CHECK (id = 1);

-- The books and the events are append-only.
CREATE FUNCTION refuse_rewrite() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% is append-only', TG_TABLE_NAME;
END
$$;
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON money_movements EXECUTE FUNCTION refuse_rewrite();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON mrr_movements EXECUTE FUNCTION refuse_rewrite();
CREATE TRIGGER append_only
  BEFORE DELETE OR UPDATE OF id, merchant_id, type, order_id, subscription_id, customer_id, data, wakes, created_at
  ON events EXECUTE FUNCTION refuse_rewrite();

CREATE INDEX events_unrelayed ON events (position) WHERE relayed_at IS NULL;
CREATE INDEX payments_needing_attention ON payments (merchant_id) WHERE needs_attention;

-- Every timer that a workflow should be sleeping on, in its merchant's time.
CREATE INDEX subscriptions_due ON subscriptions (merchant_id, next_step_at) WHERE next_step_at IS NOT NULL;
CREATE INDEX payments_due ON payments (merchant_id, next_check_at) WHERE next_check_at IS NOT NULL;
CREATE INDEX refunds_due ON refunds (merchant_id, next_check_at) WHERE next_check_at IS NOT NULL;
CREATE INDEX messages_due ON messages (merchant_id, due_at) WHERE due_at IS NOT NULL;
CREATE INDEX gateway_webhooks_due ON gateway_webhooks (merchant_id, due_at) WHERE due_at IS NOT NULL;

CREATE VIEW due_work (kind, id, merchant_id, due_at) AS
  SELECT 'subscription', id, merchant_id, next_step_at FROM subscriptions WHERE next_step_at IS NOT NULL
  UNION ALL SELECT 'payment', id, merchant_id, next_check_at FROM payments WHERE next_check_at IS NOT NULL
  UNION ALL SELECT 'refund', id, merchant_id, next_check_at FROM refunds WHERE next_check_at IS NOT NULL
  UNION ALL SELECT 'message', id, merchant_id, due_at FROM messages WHERE due_at IS NOT NULL
  UNION ALL SELECT 'gateway-webhook', id, merchant_id, due_at FROM gateway_webhooks WHERE due_at IS NOT NULL
  UNION ALL SELECT 'gateway-health', id, merchant_id, next_probe_at FROM gateway_accounts WHERE next_probe_at IS NOT NULL;
