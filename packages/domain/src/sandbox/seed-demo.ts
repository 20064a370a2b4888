import { createMerchant } from '../accounts/sign-up.ts';
import { createProduct } from '../catalog/create-product.ts';
import type { Deps } from '../platform/deps.ts';
import { checkoutUrl } from '../platform/links.ts';
import { connectSimulator } from './connect-simulator.ts';

export const DEMO_SIGN_IN = { email: 'demo@example.com', password: 'paggo-demo' };

const DEMO_PLAN = {
  name: 'Pro plan',
  slug: 'pro',
  description: 'Every course, template and live class, for one monthly price.',
  benefits: [
    'All courses, with new lessons every week',
    'Live classes and their recordings',
    'Cancel at any time',
  ],
  price: { amount: 900, currency: 'USD' },
  billing: { cycle: 'MONTHLY', trialDays: 7, firstPaymentAmount: 450 },
};

/** Gives a sandbox its demo merchant. Each part is checked by itself, so a start that was cut short is finished by the next. */
export async function seedDemo(deps: Deps): Promise<typeof DEMO_SIGN_IN & { checkoutUrl: string }> {
  const { db } = deps;
  const known = await db.user.findUnique({ where: { email: DEMO_SIGN_IN.email } });
  const { merchantId } =
    known ??
    (await createMerchant(deps, { ...DEMO_SIGN_IN, name: 'Demo Academy', timezone: 'America/Sao_Paulo' }));
  const merchant = await db.merchant.update({ where: { id: merchantId }, data: { demo: true } });

  if ((await db.gatewayAccount.count({ where: { merchantId } })) === 0)
    await connectSimulator(deps, merchant, { gateway: 'STRIPE' });
  const product =
    (await db.product.findFirst({ where: { merchantId }, orderBy: { id: 'asc' } })) ??
    (await createProduct(deps, { merchant }, DEMO_PLAN));
  return { ...DEMO_SIGN_IN, checkoutUrl: checkoutUrl(deps.site, merchant, product) };
}
