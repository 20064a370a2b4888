
-- One workflow sends all of a merchant's messages.
CREATE OR REPLACE VIEW due_work (kind, id, merchant_id, due_at) AS
  SELECT 'subscription', id, merchant_id, next_step_at FROM subscriptions WHERE next_step_at IS NOT NULL
  UNION ALL SELECT 'payment', id, merchant_id, next_check_at FROM payments WHERE next_check_at IS NOT NULL
  UNION ALL SELECT 'refund', id, merchant_id, next_check_at FROM refunds WHERE next_check_at IS NOT NULL
  UNION ALL SELECT 'outbox', m.id, m.id, first.due_at FROM merchants m,
    LATERAL (SELECT due_at FROM messages WHERE merchant_id = m.id AND due_at IS NOT NULL ORDER BY due_at LIMIT 1) first
  UNION ALL SELECT 'gateway-webhook', id, merchant_id, due_at FROM gateway_webhooks WHERE due_at IS NOT NULL
  UNION ALL SELECT 'gateway-health', id, merchant_id, next_probe_at FROM gateway_accounts WHERE next_probe_at IS NOT NULL
  UNION ALL SELECT 'cart-recovery', id, merchant_id, next_recovery_at FROM checkout_sessions WHERE next_recovery_at IS NOT NULL
  UNION ALL SELECT 'ad-conversion', order_id, merchant_id, due_at FROM ad_conversions WHERE due_at IS NOT NULL
  UNION ALL SELECT 'webhook-endpoint', endpoint_id, merchant_id, min(due_at)::timestamptz(3) FROM webhook_deliveries
    WHERE due_at IS NOT NULL GROUP BY merchant_id, endpoint_id
  UNION ALL SELECT 'import', id, merchant_id, due_at FROM imports WHERE due_at IS NOT NULL;
