import assert from 'node:assert/strict';
import { openShop } from '../support/shop.ts';
import { patientClient } from './patient-client.ts';

export const GATEWAYS = ['STRIPE', 'MERCADO_PAGO', 'PAGBANK', 'ASAAS', 'PAGARME'];
export const OPENING = new Date('2031-01-15T15:00:00Z');

/** What buyers are shown, in centavos. The audit compares the gateways' charges with these, not with Paggo's totals. */
export const PRICES = {
  course: 9990,
  courseWithCoupon: 8491,
  bump: 1990,
  upsell: 2900,
  firstPayment: 1450,
  plan: 2990,
  planRetained: 1495,
  pro: 5990,
};

const brl = (name, amount, more = {}) => ({ name, price: { amount, currency: 'BRL' }, ...more });

/** A merchant with all five gateways, each store with a different one first. */
export async function openStore(cluster, index, counts) {
  const gateways = GATEWAYS.map((_, place) => GATEWAYS[(index + place) % GATEWAYS.length]);
  const shop = await openShop({ url: cluster.urls[0] }, { gateways, at: OPENING });
  const [course, workbook, masterclass, plan, pro] = await Promise.all(
    [
      brl('Course', PRICES.course),
      brl('Workbook', 4000),
      brl('Masterclass', 30_000),
      brl('Plan', PRICES.plan, { billing: { cycle: 'MONTHLY', firstPaymentAmount: PRICES.firstPayment } }),
      brl('Pro', PRICES.pro, { billing: { cycle: 'MONTHLY' } }),
    ].map((input) => shop.product(input)),
  );
  await shop.coupon({ code: 'SAVE15', percentOff: 15 });
  const { bumps } = await shop.api.mutate(
    'setProductOffers',
    {
      productId: course.id,
      bumps: [{ productId: workbook.id, price: PRICES.bump }],
      upsell: { productId: masterclass.id, price: PRICES.upsell },
    },
    '... on Product { bumps { id } }',
  );
  await shop.api.mutate('setProductOffers', {
    productId: plan.id,
    changesTo: [pro.id],
    retentionDiscount: { percentOff: 50, cycles: 2 },
  });

  const api = patientClient(cluster.urls, shop.token, counts);
  const store = {
    api,
    visitor: patientClient(cluster.urls, null, counts),
    accounts: shop.accounts,
    cardTokens: shop.cardTokens,
    mail: shop.mail,
    course,
    plan,
    pro,
    bumpId: bumps[0].id,
    now: async () => new Date((await api.query('{ sandbox { now } }')).sandbox.now),
    order: async (id, fields) =>
      (await api.query(`query ($id: ID!) { order(id: $id) { ${fields} } }`, { id })).order,
    async advanceTo(to) {
      for (let tries = 1; ; tries++) {
        const { code } = await api.attempt('advanceClock', { to: new Date(to).toISOString() });
        // A request that was cut off may have got there already.
        if (!code || code === 'CLOCK_CANNOT_GO_BACK') return;
        assert.ok(tries < 4, `The clock does not move: ${code}`);
      }
    },
    /** Long enough for every unknown outcome to be learnt. */
    settle: async () => store.advanceTo((await store.now()).getTime() + 40 * 60_000),
  };
  return store;
}
