import { randomUUID } from 'node:crypto';
import { newBuyer, ON_ORDER } from '../support/shop.ts';
import { PRICES } from './store.ts';

const PAID = ['APPROVED', 'REFUNDED'];
const STANDING = 'id status subscription { id } payments { id gateway method status }';

/** Sends a payment as nervous people do: sometimes twice at once, under the same key or, from a second tab, another. */
export async function sendNervously({ counts, faults }, store, roll, send) {
  if (roll.chance(0.4)) await faults.arm(store.accounts[roll.pick([0, 0, 0, 1])]);
  const key = randomUUID();
  const keys = roll.chance(0.25) ? [key, key, randomUUID()] : [key];
  counts.duplicates += keys.length - 1;
  const answers = await Promise.all(keys.map(send));
  return answers.find((answer) => !answer.code) ?? answers[0];
}

/** Pays the code that the order's page shows, if there is one. */
export async function payShownCode(store, order) {
  const shown = order.payments.findLast(({ status, method }) => status === 'PENDING' && method !== 'CARD');
  if (!shown) return;
  const account = store.accounts.find(({ gateway }) => gateway === shown.gateway);
  const charge = (await account.charges()).findLast(({ reference }) => reference === shown.id);
  if (charge?.status === 'pending') await account.control(`/charges/${charge.id}/pay`, {});
}

/** One person who wants one thing. Each call of `tryToBuy` is a visit; `agreed` is what they agreed to pay, by order. */
export function createShopper(run, store, roll, { subscribes }) {
  const method = roll.pick(
    subscribes ? ['CARD', 'CARD', 'CARD', 'CARD', 'PIX'] : ['CARD', 'CARD', 'PIX', 'BOLETO'],
  );
  const takesBump = !subscribes && roll.chance(0.2);
  const hasCoupon = !subscribes && roll.chance(0.2);
  const wantsUpsell = !subscribes && method === 'CARD' && roll.chance(0.2);
  const main = subscribes ? PRICES.firstPayment : hasCoupon ? PRICES.courseWithCoupon : PRICES.course;
  const total = main + (takesBump ? PRICES.bump : 0);
  let checkoutSessionId;

  async function takeUpsell() {
    const upsell = await store.visitor.attempt('openUpsell', { checkoutSessionId }, '... on Upsell { id }');
    if (upsell.code) return;
    const order = await sendNervously(run, store, roll, (idempotencyKey) =>
      store.visitor.attempt(
        'acceptUpsell',
        { upsellId: upsell.id, idempotencyKey, method: 'CARD' },
        ON_ORDER,
      ),
    );
    if (order.id) shopper.agreed.set(order.id, PRICES.upsell);
  }

  const shopper = {
    store,
    roll,
    method,
    customer: newBuyer(),
    agreed: new Map(),
    orderId: null,
    subscriptionId: null,
    paid: false,

    async tryToBuy() {
      const productId = (subscribes ? store.plan : store.course).id;
      checkoutSessionId ??= (
        await store.visitor.attempt('startCheckout', { productId }, '... on CheckoutSession { id }')
      ).id;
      const order = await sendNervously(run, store, roll, async (idempotencyKey) =>
        store.visitor.attempt(
          'pay',
          {
            checkoutSessionId,
            idempotencyKey,
            method,
            customer: shopper.customer,
            cardTokens: method === 'CARD' ? await store.cardTokens() : null,
            couponCode: hasCoupon ? 'save15' : null,
            bumpIds: takesBump ? [store.bumpId] : [],
            expectedTotal: total,
          },
          ON_ORDER,
        ),
      );
      if (order.code) throw new Error(`A purchase was refused: ${order.code} ${order.message}`);
      shopper.orderId = order.id;
      shopper.agreed.set(order.id, total);
      await payShownCode(store, order);
      if (wantsUpsell && order.status === 'APPROVED') await takeUpsell();
    },

    async lookAtOrder() {
      const order = await store.order(shopper.orderId, STANDING);
      shopper.paid = PAID.includes(order.status);
      shopper.subscriptionId = order.subscription?.id ?? null;
    },

    /** The merchant gives part of it back. */
    async getRefund() {
      await run.faults.arm(roll.pick(store.accounts), 'refund');
      const input = { orderId: shopper.orderId, amount: 700, idempotencyKey: randomUUID() };
      run.counts.duplicates++;
      await Promise.all([1, 2].map(() => store.api.attempt('refundOrder', input)));
      shopper.refundAsked = 700;
    },
  };
  return shopper;
}
