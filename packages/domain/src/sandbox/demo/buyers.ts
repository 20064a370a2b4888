import { DAY, HOUR, MINUTE } from '@paggo/core/calendar';
import type { GatewayAccount, Payment, PaymentMethod, Product } from '@paggo/db';
import { pay } from '../../checkout/pay.ts';
import { startCheckout } from '../../checkout/start-checkout.ts';
import { adapterFor } from '../../gateways/connection.ts';
import { acceptUpsell } from '../../offers/answer-upsell.ts';
import { openUpsell } from '../../offers/open-upsell.ts';
import { paymentRef } from '../../payments/payment-ref.ts';
import { settlePayment } from '../../payments/settle-payment.ts';
import { newId } from '../../platform/ids.ts';
import { saveCheckoutDraft } from '../../recovery/draft.ts';
import { refundOrder } from '../../refunds/refund-order.ts';
import type { Person } from './people.ts';
import { BUYER_IP, type Scene, unlessRefused } from './scene.ts';
import { planSubscribersLife } from './subscribers.ts';

export const CARDS = { good: '4242424242424242', declined: '4000000000009995', disputed: '4000000000000259' };

export interface Wish {
  person: Person;
  product: Product;
  couponCode: string | null;
  card: string;
}

const METHODS = [
  [62, 'CARD'],
  [33, 'PIX'],
  [5, 'BOLETO'],
] as const;

/** Pagar.me and Asaas share our own card fields, so one entry gives a token for each. */
function accountsFor({ academy }: Scene, { person, product: { preferredGateway } }: Wish): GatewayAccount[] {
  const shared = preferredGateway === 'MERCADO_PAGO' ? [] : ['PAGARME', 'ASAAS'];
  const gateways = person.country === 'BR' ? [...new Set([preferredGateway, ...shared])] : ['STRIPE'];
  return gateways.flatMap((gateway) => academy.accounts.filter((account) => account.gateway === gateway));
}

async function openCheckout({ past }: Scene, { person, product }: Wish): Promise<string> {
  const { country, attribution } = person;
  const visit = { productId: product.id, country, attribution, locale: country === 'BR' ? 'pt' : 'en' };
  return (await startCheckout(past.deps, visit, { ip: BUYER_IP, userAgent: null })).id;
}

/** What the gateway's webhook would have led to. */
async function readFromGateway({ past: { deps, merchant } }: Scene, id: string): Promise<void> {
  const payment = await deps.db.payment.findUniqueOrThrow({
    where: { id },
    include: { gatewayAccount: true },
  });
  const finding = await adapterFor(deps, payment.gatewayAccount).lookUp(paymentRef(deps, merchant, payment));
  if (finding.kind === 'approved') await settlePayment(deps, merchant, payment, finding);
}

async function payCodeLater(scene: Scene, { id, gatewayAccountId, method }: Payment): Promise<void> {
  const { past, chance } = scene;
  const charge = (await past.simulators.openCharges(gatewayAccountId)).at(-1);
  if (!charge || chance.happens(method === 'PIX' ? 12 : 35)) return;
  past.later(method === 'PIX' ? chance.between(1, 9) * MINUTE : chance.between(20, 40) * HOUR, async () => {
    await past.simulators.payCharge(gatewayAccountId, charge.id);
    await readFromGateway(scene, id);
  });
}

async function seeUpsell({ past: { deps }, chance }: Scene, checkoutSessionId: string): Promise<void> {
  const { id: upsellId } = await openUpsell(deps, { checkoutSessionId });
  if (chance.happens(22))
    await acceptUpsell(deps, { upsellId, idempotencyKey: newId('demo'), method: 'CARD' }, BUYER_IP);
}

async function afterApproval(
  scene: Scene,
  wish: Wish,
  checkoutSessionId: string,
  { id, orderId }: Payment,
): Promise<void> {
  const { past, academy, chance } = scene;
  if (wish.product.cycle) return planSubscribersLife(scene, orderId);
  if (wish.card === CARDS.disputed) return past.later(DAY, () => readFromGateway(scene, id));
  if (wish.product === academy.products.course)
    past.later(MINUTE, () => unlessRefused(() => seeUpsell(scene, checkoutSessionId)));
  if (!chance.happens(5)) return;
  const refund = { orderId, idempotencyKey: newId('demo'), reason: 'Asked for within the guarantee' };
  past.later(chance.between(1, 6) * DAY, () => refundOrder(past.deps, academy.owner, refund));
}

async function submit(
  scene: Scene,
  wish: Wish,
  checkoutSessionId: string,
  method: PaymentMethod,
): Promise<Payment> {
  const { past, chance } = scene;
  const { deps, simulators } = past;
  const { person, product, couponCode, card } = wish;
  const accounts = method === 'CARD' ? accountsFor(scene, wish) : [];
  const cardTokens = await Promise.all(
    accounts.map(async ({ id }) => ({ gatewayAccountId: id, ...(await simulators.tokenize(id, card)) })),
  );
  const [first, backup] = accounts;
  if (first && backup && !product.cycle && chance.happens(7))
    await simulators.setFault(first.id, { fault: chance.oneOf(['unavailable', 'decline-soft']), times: 1 });
  const bumps = chance.happens(30)
    ? await deps.db.offer.findMany({ where: { productId: product.id, kind: 'BUMP' } })
    : [];

  const request = {
    checkoutSessionId,
    idempotencyKey: newId('demo'),
    customer: person.customer,
    method,
    cardTokens,
    couponCode,
    bumpIds: bumps.map(({ id }) => id),
    installments: backup ? Math.min(product.maxInstallments, chance.oneOf([1, 3, 6])) : 1,
  };
  const orderId = await pay(deps, request, { ip: BUYER_IP, actor: null });
  return deps.db.payment.findFirstOrThrow({ where: { orderId }, orderBy: { attempt: 'desc' } });
}

async function payFor(scene: Scene, wish: Wish, checkoutSessionId: string): Promise<void> {
  const { past, chance } = scene;
  const mayUseCode = wish.person.country === 'BR' && !wish.product.cycle && wish.card === CARDS.good;
  const payment = await submit(
    scene,
    wish,
    checkoutSessionId,
    mayUseCode ? chance.weighted<PaymentMethod>(METHODS) : 'CARD',
  );
  if (payment.status === 'APPROVED') await afterApproval(scene, wish, checkoutSessionId, payment);
  else if (payment.status === 'PENDING') await payCodeLater(scene, payment);
  else if (chance.happens(50))
    past.later(3 * MINUTE, () => payFor(scene, { ...wish, card: CARDS.good }, checkoutSessionId));
}

export async function buy(scene: Scene, wish: Wish): Promise<void> {
  await payFor(scene, wish, await openCheckout(scene, wish));
}

/** Types an e-mail address and leaves. Some come back after the reminder. */
export async function leave(scene: Scene, wish: Wish): Promise<void> {
  const { past, chance } = scene;
  const checkoutSessionId = await openCheckout(scene, wish);
  await saveCheckoutDraft(past.deps, { checkoutSessionId, email: wish.person.customer.email }, BUYER_IP);
  if (chance.happens(18))
    past.later(chance.between(1, 20) * HOUR, () => payFor(scene, wish, checkoutSessionId));
}
