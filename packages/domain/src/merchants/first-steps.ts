import type { Db, Merchant } from '@paggo/db';

export interface FirstSteps {
  gateway: boolean;
  product: boolean;
  details: boolean;
  sale: boolean;
}

export async function firstStepsOf(db: Db, merchant: Merchant): Promise<FirstSteps> {
  const own = { merchantId: merchant.id };
  const select = { id: true };
  const [gateway, product, sale] = await Promise.all([
    db.gatewayAccount.findFirst({ where: { ...own, enabled: true, removedAt: null }, select }),
    db.product.findFirst({ where: { ...own, active: true }, select }),
    db.order.findFirst({ where: { ...own, status: { in: ['APPROVED', 'REFUNDED'] } }, select }),
  ]);
  return {
    gateway: gateway !== null,
    product: product !== null,
    details: Boolean(merchant.legalName && merchant.supportEmail),
    sale: sale !== null,
  };
}
