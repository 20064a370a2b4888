-- AlterTable
ALTER TABLE "payments" ADD COLUMN     "owed" BIGINT NOT NULL DEFAULT 0,
ADD COLUMN     "unavailable_cause" TEXT;

ALTER TABLE "payments" ADD CONSTRAINT "payments_owed_within_captured" CHECK ("owed" >= 0 AND "owed" <= "captured" - "refunded");
