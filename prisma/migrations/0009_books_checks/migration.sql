-- CreateTable
CREATE TABLE "books_checks" (
    "merchant_id" TEXT NOT NULL,
    "findings" JSONB NOT NULL,
    "workflows_checked" BOOLEAN NOT NULL,
    "checked_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "books_checks_pkey" PRIMARY KEY ("merchant_id")
);

-- AddForeignKey
ALTER TABLE "books_checks" ADD CONSTRAINT "books_checks_merchant_id_fkey" FOREIGN KEY ("merchant_id") REFERENCES "merchants"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
