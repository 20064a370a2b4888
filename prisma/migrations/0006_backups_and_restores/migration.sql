-- AlterTable
ALTER TABLE "gateway_accounts" ADD COLUMN     "unlisted_until" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "installation" ADD COLUMN     "backed_up_at" TIMESTAMPTZ(3),
ADD COLUMN     "restoring_from" TIMESTAMPTZ(3);
