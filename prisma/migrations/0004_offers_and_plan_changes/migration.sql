-- CreateEnum
CREATE TYPE "offer_kind" AS ENUM ('BUMP', 'UPSELL', 'DOWNSELL');

-- CreateEnum
CREATE TYPE "plan_change_direction" AS ENUM ('UPGRADE', 'DOWNGRADE');

-- CreateEnum
CREATE TYPE "cancel_category" AS ENUM ('TOO_EXPENSIVE', 'NOT_USING', 'MISSING_FEATURES', 'TECHNICAL_PROBLEMS', 'SWITCHED', 'TEMPORARY', 'OTHER');

-- CreateEnum
CREATE TYPE "cancel_outcome" AS ENUM ('CANCELLED', 'DISCOUNT', 'PAUSE');

-- CreateEnum
CREATE TYPE "webhook_disabled_reason" AS ENUM ('MERCHANT', 'FAILING', 'GONE');

-- CreateEnum
CREATE TYPE "webhook_delivery_status" AS ENUM ('PENDING', 'SUCCEEDED', 'FAILED');

-- AlterEnum
ALTER TYPE "order_kind" ADD VALUE 'PLAN_CHANGE';

-- AlterTable
ALTER TABLE "events" ADD COLUMN     "snapshot" JSONB;

-- AlterTable
ALTER TABLE "order_lines" ADD COLUMN     "offer_id" TEXT,
ADD COLUMN     "refunded" BIGINT NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "orders" ADD COLUMN     "offered_bump_ids" TEXT[];

-- AlterTable
ALTER TABLE "payments" ADD COLUMN     "card_for_upsell_only" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "products" ADD COLUMN     "changes_to" TEXT[],
ADD COLUMN     "retention_cycles" INTEGER,
ADD COLUMN     "retention_pause_months" INTEGER,
ADD COLUMN     "retention_percent_off" INTEGER;

-- AlterTable
ALTER TABLE "refunds" ADD COLUMN     "line_id" TEXT;

-- AlterTable
ALTER TABLE "subscriptions" ADD COLUMN     "expiry_warned_card_id" TEXT,
ADD COLUMN     "imported_cycles" INTEGER,
ADD COLUMN     "next_cycle" "billing_cycle",
ADD COLUMN     "next_interval" INTEGER,
ADD COLUMN     "next_price" BIGINT,
ADD COLUMN     "next_product_id" TEXT,
ADD COLUMN     "period_price" BIGINT,
ADD COLUMN     "plan_change_at" TIMESTAMPTZ(3),
ADD COLUMN     "retained_at" TIMESTAMPTZ(3);

-- CreateTable
CREATE TABLE "offers" (
    "id" TEXT NOT NULL,
    "merchant_id" TEXT NOT NULL,
    "product_id" TEXT NOT NULL,
    "kind" "offer_kind" NOT NULL,
    "position" INTEGER NOT NULL,
    "offered_product_id" TEXT NOT NULL,
    "price" BIGINT NOT NULL,
    "currency" TEXT NOT NULL,
    "headline" TEXT,
    "description" TEXT,
    "retired_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "offers_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "upsells" (
    "id" TEXT NOT NULL,
    "merchant_id" TEXT NOT NULL,
    "after_order_id" TEXT NOT NULL,
    "offer_id" TEXT NOT NULL,
    "kind" "offer_kind" NOT NULL,
    "order_id" TEXT,
    "declined_at" TIMESTAMPTZ(3),
    "expires_at" TIMESTAMPTZ(3) NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "upsells_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "plan_changes" (
    "id" TEXT NOT NULL,
    "merchant_id" TEXT NOT NULL,
    "subscription_id" TEXT NOT NULL,
    "idempotency_key" TEXT NOT NULL,
    "direction" "plan_change_direction" NOT NULL,
    "from_product_id" TEXT NOT NULL,
    "to_product_id" TEXT NOT NULL,
    "price" BIGINT NOT NULL,
    "cycle" "billing_cycle" NOT NULL,
    "interval" INTEGER NOT NULL,
    "period_end" TIMESTAMPTZ(3) NOT NULL,
    "consent_text" TEXT NOT NULL,
    "order_id" TEXT,
    "applied_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "plan_changes_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "cancel_requests" (
    "id" TEXT NOT NULL,
    "merchant_id" TEXT NOT NULL,
    "subscription_id" TEXT NOT NULL,
    "category" "cancel_category",
    "outcome" "cancel_outcome" NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "cancel_requests_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "webhook_endpoints" (
    "id" TEXT NOT NULL,
    "merchant_id" TEXT NOT NULL,
    "url" TEXT NOT NULL,
    "description" TEXT,
    "event_types" TEXT[],
    "secret" TEXT NOT NULL,
    "previous_secret" TEXT,
    "previous_secret_expires_at" TIMESTAMPTZ(3),
    "failing_since" TIMESTAMPTZ(3),
    "disabled_reason" "webhook_disabled_reason",
    "removed_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "webhook_endpoints_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "webhook_deliveries" (
    "id" TEXT NOT NULL,
    "merchant_id" TEXT NOT NULL,
    "endpoint_id" TEXT NOT NULL,
    "event_id" TEXT NOT NULL,
    "status" "webhook_delivery_status" NOT NULL,
    "failures" INTEGER NOT NULL DEFAULT 0,
    "due_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "webhook_deliveries_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "webhook_attempts" (
    "id" TEXT NOT NULL,
    "merchant_id" TEXT NOT NULL,
    "delivery_id" TEXT NOT NULL,
    "response_status" INTEGER,
    "response_body" TEXT,
    "failure" TEXT,
    "duration_ms" INTEGER NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "webhook_attempts_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "offers_product_id_idx" ON "offers"("product_id");

-- CreateIndex
CREATE UNIQUE INDEX "upsells_order_id_key" ON "upsells"("order_id");

-- CreateIndex
CREATE INDEX "upsells_merchant_id_created_at_idx" ON "upsells"("merchant_id", "created_at");

-- CreateIndex
CREATE UNIQUE INDEX "upsells_after_order_id_kind_key" ON "upsells"("after_order_id", "kind");

-- CreateIndex
CREATE UNIQUE INDEX "plan_changes_order_id_key" ON "plan_changes"("order_id");

-- CreateIndex
CREATE INDEX "plan_changes_merchant_id_applied_at_idx" ON "plan_changes"("merchant_id", "applied_at");

-- CreateIndex
CREATE UNIQUE INDEX "plan_changes_subscription_id_idempotency_key_key" ON "plan_changes"("subscription_id", "idempotency_key");

-- CreateIndex
CREATE INDEX "cancel_requests_merchant_id_created_at_idx" ON "cancel_requests"("merchant_id", "created_at");

-- CreateIndex
CREATE UNIQUE INDEX "cancel_requests_subscription_id_outcome_key" ON "cancel_requests"("subscription_id", "outcome");

-- CreateIndex
CREATE INDEX "webhook_endpoints_merchant_id_idx" ON "webhook_endpoints"("merchant_id");

-- CreateIndex
CREATE INDEX "webhook_deliveries_endpoint_id_id_idx" ON "webhook_deliveries"("endpoint_id", "id");

-- CreateIndex
CREATE INDEX "webhook_deliveries_merchant_id_status_id_idx" ON "webhook_deliveries"("merchant_id", "status", "id");

-- CreateIndex
CREATE UNIQUE INDEX "webhook_deliveries_event_id_endpoint_id_key" ON "webhook_deliveries"("event_id", "endpoint_id");

-- CreateIndex
CREATE INDEX "webhook_attempts_delivery_id_idx" ON "webhook_attempts"("delivery_id");

-- AddForeignKey
ALTER TABLE "offers" ADD CONSTRAINT "offers_merchant_id_fkey" FOREIGN KEY ("merchant_id") REFERENCES "merchants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "offers" ADD CONSTRAINT "offers_product_id_fkey" FOREIGN KEY ("product_id") REFERENCES "products"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "offers" ADD CONSTRAINT "offers_offered_product_id_fkey" FOREIGN KEY ("offered_product_id") REFERENCES "products"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "upsells" ADD CONSTRAINT "upsells_merchant_id_fkey" FOREIGN KEY ("merchant_id") REFERENCES "merchants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "upsells" ADD CONSTRAINT "upsells_after_order_id_fkey" FOREIGN KEY ("after_order_id") REFERENCES "orders"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "upsells" ADD CONSTRAINT "upsells_order_id_fkey" FOREIGN KEY ("order_id") REFERENCES "orders"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "upsells" ADD CONSTRAINT "upsells_offer_id_fkey" FOREIGN KEY ("offer_id") REFERENCES "offers"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "subscriptions" ADD CONSTRAINT "subscriptions_next_product_id_fkey" FOREIGN KEY ("next_product_id") REFERENCES "products"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "plan_changes" ADD CONSTRAINT "plan_changes_merchant_id_fkey" FOREIGN KEY ("merchant_id") REFERENCES "merchants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "plan_changes" ADD CONSTRAINT "plan_changes_subscription_id_fkey" FOREIGN KEY ("subscription_id") REFERENCES "subscriptions"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "plan_changes" ADD CONSTRAINT "plan_changes_order_id_fkey" FOREIGN KEY ("order_id") REFERENCES "orders"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "cancel_requests" ADD CONSTRAINT "cancel_requests_merchant_id_fkey" FOREIGN KEY ("merchant_id") REFERENCES "merchants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "cancel_requests" ADD CONSTRAINT "cancel_requests_subscription_id_fkey" FOREIGN KEY ("subscription_id") REFERENCES "subscriptions"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "webhook_endpoints" ADD CONSTRAINT "webhook_endpoints_merchant_id_fkey" FOREIGN KEY ("merchant_id") REFERENCES "merchants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "webhook_deliveries" ADD CONSTRAINT "webhook_deliveries_merchant_id_fkey" FOREIGN KEY ("merchant_id") REFERENCES "merchants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "webhook_deliveries" ADD CONSTRAINT "webhook_deliveries_endpoint_id_fkey" FOREIGN KEY ("endpoint_id") REFERENCES "webhook_endpoints"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "webhook_deliveries" ADD CONSTRAINT "webhook_deliveries_event_id_fkey" FOREIGN KEY ("event_id") REFERENCES "events"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "webhook_attempts" ADD CONSTRAINT "webhook_attempts_merchant_id_fkey" FOREIGN KEY ("merchant_id") REFERENCES "merchants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "webhook_attempts" ADD CONSTRAINT "webhook_attempts_delivery_id_fkey" FOREIGN KEY ("delivery_id") REFERENCES "webhook_deliveries"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE offers ADD CONSTRAINT offers_price CHECK (price > 0);
CREATE UNIQUE INDEX offers_one_in_place ON offers (product_id, kind, position) WHERE retired_at IS NULL;
ALTER TABLE order_lines ADD CONSTRAINT order_lines_refunded CHECK (refunded BETWEEN 0 AND amount - discount);
ALTER TABLE subscriptions ADD CONSTRAINT subscriptions_next_plan
  CHECK (num_nulls(next_product_id, next_price, next_cycle, next_interval, plan_change_at) IN (0, 5));
CREATE INDEX orders_with_bumps ON orders (merchant_id, paid_at) WHERE cardinality(offered_bump_ids) > 0;
