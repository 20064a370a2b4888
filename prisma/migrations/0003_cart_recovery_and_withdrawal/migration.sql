-- AlterTable
ALTER TABLE "checkout_sessions" ADD COLUMN     "recipient_id" TEXT,
ADD COLUMN     "resume_key" TEXT;

-- AlterTable
ALTER TABLE "orders" ADD COLUMN     "guarantee_ends_at" TIMESTAMPTZ(3),
ADD COLUMN     "withdrawn_at" TIMESTAMPTZ(3);

-- CreateTable
CREATE TABLE "recovery_recipients" (
    "id" TEXT NOT NULL,
    "merchant_id" TEXT NOT NULL,
    "mailbox_hash" TEXT NOT NULL,
    "reminded_at" TIMESTAMPTZ(3) NOT NULL,
    "unsubscribed_at" TIMESTAMPTZ(3),

    CONSTRAINT "recovery_recipients_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ad_conversions" (
    "order_id" TEXT NOT NULL,
    "merchant_id" TEXT NOT NULL,
    "due_at" TIMESTAMPTZ(3),
    "sent_at" TIMESTAMPTZ(3),
    "failure" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "ad_conversions_pkey" PRIMARY KEY ("order_id")
);

-- CreateIndex
CREATE UNIQUE INDEX "recovery_recipients_merchant_id_mailbox_hash_key" ON "recovery_recipients"("merchant_id", "mailbox_hash");

-- CreateIndex
CREATE UNIQUE INDEX "checkout_sessions_resume_key_key" ON "checkout_sessions"("resume_key");

-- AddForeignKey
ALTER TABLE "checkout_sessions" ADD CONSTRAINT "checkout_sessions_recipient_id_fkey" FOREIGN KEY ("recipient_id") REFERENCES "recovery_recipients"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "recovery_recipients" ADD CONSTRAINT "recovery_recipients_merchant_id_fkey" FOREIGN KEY ("merchant_id") REFERENCES "merchants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ad_conversions" ADD CONSTRAINT "ad_conversions_order_id_fkey" FOREIGN KEY ("order_id") REFERENCES "orders"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ad_conversions" ADD CONSTRAINT "ad_conversions_merchant_id_fkey" FOREIGN KEY ("merchant_id") REFERENCES "merchants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE INDEX checkout_sessions_due ON checkout_sessions (merchant_id, next_recovery_at) WHERE next_recovery_at IS NOT NULL;
CREATE INDEX ad_conversions_due ON ad_conversions (merchant_id, due_at) WHERE due_at IS NOT NULL;

CREATE OR REPLACE VIEW due_work (kind, id, merchant_id, due_at) AS
  SELECT 'subscription', id, merchant_id, next_step_at FROM subscriptions WHERE next_step_at IS NOT NULL
  UNION ALL SELECT 'payment', id, merchant_id, next_check_at FROM payments WHERE next_check_at IS NOT NULL
  UNION ALL SELECT 'refund', id, merchant_id, next_check_at FROM refunds WHERE next_check_at IS NOT NULL
  UNION ALL SELECT 'message', id, merchant_id, due_at FROM messages WHERE due_at IS NOT NULL
  UNION ALL SELECT 'gateway-webhook', id, merchant_id, due_at FROM gateway_webhooks WHERE due_at IS NOT NULL
  UNION ALL SELECT 'gateway-health', id, merchant_id, next_probe_at FROM gateway_accounts WHERE next_probe_at IS NOT NULL
  UNION ALL SELECT 'cart-recovery', id, merchant_id, next_recovery_at FROM checkout_sessions WHERE next_recovery_at IS NOT NULL
  UNION ALL SELECT 'ad-conversion', order_id, merchant_id, due_at FROM ad_conversions WHERE due_at IS NOT NULL;
