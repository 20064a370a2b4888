import { ON_ORDER } from '../support/shop.ts';
import { payShownCode, sendNervously } from './shopper.ts';
import { PRICES } from './store.ts';

const ON_PREVIEW = '... on PlanChangePreview { total { amount } }';

/** A shopper's life after sign-up. `priceOf` is what they agreed to pay for each cycle. */
export function createSubscriber(run, shopper) {
  const { store, roll, subscriptionId } = shopper;
  const whim = roll.pick(['upgrade', 'discount', null, null]);
  const deal = { proFrom: Number.POSITIVE_INFINITY, discounted: [] };

  async function read(fields) {
    const text = `query ($id: ID!) { subscription(id: $id) { ${fields} } }`;
    return (await store.api.query(text, { id: subscriptionId })).subscription;
  }

  async function upgrade() {
    const input = { subscriptionId, productId: store.pro.id };
    const text = `query ($input: PlanChangePreviewInput!) { preview: planChangePreview(input: $input) { ${ON_PREVIEW} } }`;
    const expectedTotal = (await store.api.query(text, { input })).preview.total?.amount;
    if (expectedTotal === undefined) return;
    const isPlausible =
      expectedTotal > (PRICES.pro - PRICES.plan) / 2 && expectedTotal <= PRICES.pro - PRICES.firstPayment;
    if (!isPlausible)
      run.found.wrongAmounts.push(`${subscriptionId} was quoted ${expectedTotal} for its upgrade`);
    await sendNervously(run, store, roll, async (idempotencyKey) => {
      const selection = '... on PlanChange { order { id } }';
      const change = await store.api.attempt(
        'changePlan',
        { ...input, idempotencyKey, expectedTotal },
        selection,
      );
      if (change.order) shopper.agreed.set(change.order.id, expectedTotal);
      return change;
    });
  }

  return {
    ...shopper,
    priceOf(cycle) {
      if (cycle >= deal.proFrom) return PRICES.pro;
      if (cycle === 1) return PRICES.firstPayment;
      return deal.discounted.includes(cycle) ? PRICES.planRetained : PRICES.plan;
    },

    async changeDeal(cycle) {
      if (whim === 'upgrade' && shopper.method === 'CARD') await upgrade();
      if (whim !== 'discount') return;
      // Someone who is overdue gets no offer. Anyone else is owed the discount, whatever Paggo answers.
      const isOverdue = (await read('paidCycles')).paidCycles < cycle;
      if (isOverdue) return void run.counts.overdueAtOffer++;
      await store.api.attempt('acceptRetentionOffer', { subscriptionId, kind: 'DISCOUNT' });
      deal.discounted = [cycle + 1, cycle + 2];
    },

    async notePlan(cycle) {
      if ((await read('product { id }')).product.id === store.pro.id) deal.proFrom = cycle + 1;
    },

    hasUpgraded: () => Number.isFinite(deal.proFrom),

    async hasPaid(cycle) {
      const { paidCycles } = await read('paidCycles');
      // A billing step that ran twice would pass for the next cycle.
      if (paidCycles > cycle)
        run.found.doubleCharges.push(`${subscriptionId} had paid ${paidCycles} cycles in month ${cycle}`);
      return paidCycles >= cycle;
    },

    async payByLink(cycle) {
      const due = (await read('orders(first: 5) { nodes { cycle accessKey } }')).orders.nodes.find(
        (order) => order.cycle === cycle,
      );
      if (!due) return;
      const { method } = shopper;
      const order = await sendNervously(run, store, roll, async (idempotencyKey) => {
        const cardTokens = method === 'CARD' ? await store.cardTokens() : null;
        return store.visitor.attempt(
          'payOrder',
          { accessKey: due.accessKey, idempotencyKey, method, cardTokens },
          ON_ORDER,
        );
      });
      if (order.id) await payShownCode(store, order);
    },
  };
}
