-- CreateEnum
CREATE TYPE "import_status" AS ENUM ('UPLOADING', 'PREVIEWED', 'RUNNING', 'DONE', 'EXPIRED');

-- CreateEnum
CREATE TYPE "import_row_status" AS ENUM ('READY', 'IMPORTED', 'EXISTING', 'REFUSED');

-- CreateTable
CREATE TABLE "imports" (
    "id" TEXT NOT NULL,
    "merchant_id" TEXT NOT NULL,
    "file_name" TEXT NOT NULL,
    "size" INTEGER NOT NULL,
    "status" "import_status" NOT NULL,
    "layout" JSONB,
    "ready" INTEGER NOT NULL DEFAULT 0,
    "imported" INTEGER NOT NULL DEFAULT 0,
    "existing" INTEGER NOT NULL DEFAULT 0,
    "refused" INTEGER NOT NULL DEFAULT 0,
    "without_card" INTEGER NOT NULL DEFAULT 0,
    "due_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "imports_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "import_chunks" (
    "merchant_id" TEXT NOT NULL,
    "import_id" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "size" INTEGER NOT NULL,
    "content" TEXT NOT NULL,

    CONSTRAINT "import_chunks_pkey" PRIMARY KEY ("import_id","position")
);

-- CreateTable
CREATE TABLE "import_rows" (
    "merchant_id" TEXT NOT NULL,
    "import_id" TEXT NOT NULL,
    "line" INTEGER NOT NULL,
    "status" "import_row_status" NOT NULL,
    "entry" JSONB,
    "problems" JSONB NOT NULL,
    "has_problems" BOOLEAN NOT NULL,

    CONSTRAINT "import_rows_pkey" PRIMARY KEY ("import_id","line")
);

-- CreateIndex
CREATE INDEX "imports_merchant_id_id_idx" ON "imports"("merchant_id", "id");

-- CreateIndex
CREATE INDEX "import_rows_import_id_status_line_idx" ON "import_rows"("import_id", "status", "line");

-- AddForeignKey
ALTER TABLE "imports" ADD CONSTRAINT "imports_merchant_id_fkey" FOREIGN KEY ("merchant_id") REFERENCES "merchants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "import_chunks" ADD CONSTRAINT "import_chunks_import_id_fkey" FOREIGN KEY ("import_id") REFERENCES "imports"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "import_rows" ADD CONSTRAINT "import_rows_import_id_fkey" FOREIGN KEY ("import_id") REFERENCES "imports"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE OR REPLACE VIEW due_work (kind, id, merchant_id, due_at) AS
  SELECT 'subscription', id, merchant_id, next_step_at FROM subscriptions WHERE next_step_at IS NOT NULL
  UNION ALL SELECT 'payment', id, merchant_id, next_check_at FROM payments WHERE next_check_at IS NOT NULL
  UNION ALL SELECT 'refund', id, merchant_id, next_check_at FROM refunds WHERE next_check_at IS NOT NULL
  UNION ALL SELECT 'message', id, merchant_id, due_at FROM messages WHERE due_at IS NOT NULL
  UNION ALL SELECT 'gateway-webhook', id, merchant_id, due_at FROM gateway_webhooks WHERE due_at IS NOT NULL
  UNION ALL SELECT 'gateway-health', id, merchant_id, next_probe_at FROM gateway_accounts WHERE next_probe_at IS NOT NULL
  UNION ALL SELECT 'cart-recovery', id, merchant_id, next_recovery_at FROM checkout_sessions WHERE next_recovery_at IS NOT NULL
  UNION ALL SELECT 'ad-conversion', order_id, merchant_id, due_at FROM ad_conversions WHERE due_at IS NOT NULL
  UNION ALL SELECT 'webhook-endpoint', endpoint_id, merchant_id, min(due_at)::timestamptz(3) FROM webhook_deliveries
    WHERE due_at IS NOT NULL GROUP BY merchant_id, endpoint_id
  UNION ALL SELECT 'import', id, merchant_id, due_at FROM imports WHERE due_at IS NOT NULL;
