import type { Gateway, GatewayAccount, Product } from '@paggo/db';
import type { MerchantActor } from '../../accounts/actor.ts';
import { createProduct } from '../../catalog/create-product.ts';
import { createCoupon } from '../../coupons/create-coupon.ts';
import { setProductOffers } from '../../offers/set-product-offers.ts';
import { connectSimulator } from '../connect-simulator.ts';
import type { Past } from './past.ts';

export const CURRENCY = 'BRL';
export const COUPONS = { welcome: 'WELCOME10', launch: 'LAUNCH20' };

export interface Academy {
  owner: MerchantActor;
  accounts: GatewayAccount[];
  products: Record<'course' | 'handbook' | 'club' | 'plus' | 'yearly', Product>;
}

/** They take reais only, so the demo's checkout in dollars keeps to the account that it started with. */
async function connectAccounts({ deps, merchant }: Past): Promise<GatewayAccount[]> {
  const accounts: GatewayAccount[] = [];
  for (const gateway of ['PAGARME', 'ASAAS', 'MERCADO_PAGO', 'STRIPE'] satisfies Gateway[]) {
    const { id } = await connectSimulator(deps, merchant, { gateway });
    const name = gateway === 'STRIPE' ? 'Stripe Brasil (simulator)' : undefined;
    accounts.push(
      await deps.db.gatewayAccount.update({ where: { id }, data: { name, currencies: [CURRENCY] } }),
    );
  }
  return accounts;
}

const CLUB = {
  description: 'A new assignment every week, and feedback on your photos.',
  benefits: ['A weekly assignment', 'Monthly portfolio reviews', 'Cancel at any time'],
};
const PITCHES: Record<string, { description: string; benefits?: string[] }> = {
  'Photography course': {
    description: 'From automatic mode to photos that you planned, in eight weeks.',
    benefits: ['48 video lessons', 'Exercises with sample files', 'Lifetime access'],
  },
  'Lighting handbook': { description: 'Sixty lighting set-ups, each with its diagram and its result.' },
  'Preset pack': { description: 'Twenty-four colour presets for portraits and landscapes.' },
  'Editing masterclass': { description: 'Ten photos edited from start to finish, with their raw files.' },
  'Studio club': CLUB,
  'Studio club plus': { ...CLUB, benefits: [...CLUB.benefits, 'A private session each month'] },
  'Studio club, yearly': CLUB,
};

export async function openAcademy(past: Past, owner: MerchantActor): Promise<Academy> {
  const { deps } = past;
  const accounts = await connectAccounts(past);
  const sell = (name: string, amount: number, preferredGateway: Gateway, more = {}): Promise<Product> =>
    createProduct(deps, owner, {
      name,
      price: { amount, currency: CURRENCY },
      preferredGateway,
      ...PITCHES[name],
      ...more,
    });
  const every = (cycle: string, trialDays = 0): object => ({ billing: { cycle, trialDays } });

  const course = await sell('Photography course', 29_700, 'PAGARME', { maxInstallments: 12 });
  const handbook = await sell('Lighting handbook', 8900, 'MERCADO_PAGO');
  const presets = await sell('Preset pack', 6900, 'MERCADO_PAGO');
  const masterclass = await sell('Editing masterclass', 19_700, 'PAGARME');
  const club = await sell('Studio club', 7990, 'ASAAS', every('MONTHLY', 7));
  const plus = await sell('Studio club plus', 14_990, 'ASAAS', every('MONTHLY'));
  const yearly = await sell('Studio club, yearly', 79_900, 'ASAAS', every('YEARLY'));

  const retention = { retentionDiscount: { percentOff: 30, cycles: 2 }, retentionPauseMonths: 1 };
  const bumps = [{ productId: presets.id, price: 3900 }];
  for (const offers of [
    { productId: course.id, bumps, upsell: { productId: masterclass.id, price: 12_700 } },
    { productId: handbook.id, bumps },
    { productId: club.id, changesTo: [plus.id], ...retention },
    { productId: plus.id, changesTo: [club.id], ...retention },
  ]) {
    await setProductOffers(deps, owner, offers);
  }
  await createCoupon(deps, owner, { code: COUPONS.welcome, percentOff: 10, cycles: 1 });
  await createCoupon(deps, owner, { code: COUPONS.launch, percentOff: 20, productIds: [course.id] });
  return { owner, accounts, products: { course, handbook, club, plus, yearly } };
}
