-- AlterTable
ALTER TABLE "access_tokens" ADD COLUMN     "invited_email" TEXT,
ADD COLUMN     "invited_role" "role";

-- AlterTable
ALTER TABLE "users" ADD COLUMN     "recovery_codes" TEXT[] DEFAULT ARRAY[]::TEXT[];

CREATE INDEX orders_with_coupon ON orders (coupon_id) WHERE coupon_id IS NOT NULL;
CREATE INDEX access_tokens_open_invitations ON access_tokens (merchant_id)
  WHERE purpose = 'INVITATION' AND revoked_at IS NULL;
