import { randomUUID } from 'node:crypto';
import { issueToken } from '@paggo/domain/accounts/access-tokens';
import { relayEvents } from '@paggo/domain/events/relay';
import { newId } from '@paggo/domain/platform/ids';
import { deliverWebhooks } from '@paggo/domain/webhooks/deliver-webhooks';
import { graphqlClient } from '../support/graphql-client.ts';
import { COURSE, MONTHLY_PLAN, newBuyer, newEmail } from '../support/shop.ts';

const PIXEL =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';
const CSV = 'email,name\nimported@example.com,Test Buyer\n';
const FAR_OFF = '2099-01-01T00:00:00Z';

/** By a field's name, or else its type. `<operation>.<name>` also makes an optional field be sent. */
const VALUES = {
  ...{
    String: 'Sample text',
    Int: 1,
    MinorUnits: 1000,
    Boolean: false,
    DateTime: FAR_OFF,
    PaymentMethod: 'CARD',
  },
  ...newBuyer().address,
  currency: 'BRL',
  document: '123.456.789-09',
  phone: '(11) 91234-5678',
  locale: 'en',
  password: 'not the password',
  newPassword: 'another password',
  scope: 'access:read',
  type: 'order.paid',
  eventType: 'order.paid',
  base64: PIXEL,
  'advanceClock.to': '2001-01-01T00:00:00Z',
  'createCoupon.code': 'SAMPLE',
  'createCoupon.percentOff': 10,
  'appendImportChunk.base64': btoa(CSV),
  'appendImportChunk.position': 0,
  'pay.cardTokens': true,
  'payOrder.cardTokens': true,
};

/** The queries whose argument is just `id`, and the other ids whose names do not say what they are of. */
const SAME_AS = {
  'checkoutSession.id': 'checkoutSessionId',
  'coupon.id': 'couponId',
  'customer.id': 'customerId',
  'gatewayAccount.id': 'gatewayAccountId',
  'import.id': 'importId',
  'order.id': 'orderId',
  'product.id': 'productId',
  'revokeSession.id': 'sessionId',
  'seller.id': 'sellerId',
  'subscription.id': 'subscriptionId',
  'webhookDelivery.id': 'deliveryId',
  'webhookEndpoint.id': 'endpointId',
  'changePlan.productId': 'changesTo',
  'planChangePreview.productId': 'changesTo',
  'setProductOffers.productId': 'planId',
  continueSessionId: 'checkoutSessionId',
  logoId: 'imageId',
};

async function addCatalogue({ api, product }) {
  const [course, extra, plan, otherPlan] = [
    await product(),
    await product(),
    await product(MONTHLY_PLAN),
    await product({ ...MONTHLY_PLAN, price: COURSE.price }),
  ];
  const offer = { productId: extra.id };
  const { bumps } = await api.mutate(
    'setProductOffers',
    { productId: course.id, bumps: [offer], upsell: offer },
    '... on Product { bumps { id } }',
  );
  await api.mutate('setProductOffers', {
    productId: plan.id,
    changesTo: [otherPlan.id],
    retentionPauseMonths: 1,
  });
  const coupon = await api.mutate(
    'createCoupon',
    { code: randomUUID().slice(0, 8), percentOff: 10 },
    '... on Coupon { id code }',
  );
  const image = await api.mutate('uploadImage', { base64: PIXEL }, '... on Image { id }');
  const ids = {
    productId: course.id,
    planId: plan.id,
    changesTo: otherPlan.id,
    bumpId: bumps[0].id,
    couponId: coupon.id,
    imageId: image.id,
  };
  return { ids, course, plan, coupon };
}

async function addSales(shop, { course, plan, coupon }, customer) {
  const order = await shop.buy(course, { customer, couponCode: coupon.code });
  const upsell = await shop.visitor.mutate(
    'openUpsell',
    { checkoutSessionId: order.checkoutSessionId },
    '... on Upsell { id }',
  );
  await shop.api.mutate('refundOrder', { orderId: order.id, amount: 100, idempotencyKey: randomUUID() });
  const signUp = await shop.buy(plan, { customer });
  const unpaid = await shop.pay(course, { customer, method: 'PIX' });
  const { lines, customer: stored } = await shop.order(
    order.id,
    'lines { id } customer { id savedCards { id } }',
  );
  return {
    orderId: order.id,
    lineId: lines[0].id,
    paymentId: order.payments[0].id,
    upsellId: upsell.id,
    subscriptionId: signUp.subscription.id,
    customerId: stored.id,
    savedCardId: stored.savedCards[0].id,
    accessKey: unpaid.accessKey,
    chargeId: (await shop.simulator.charges()).at(-1).id,
    checkoutSessionId: await shop.checkout(course),
    gatewayAccountId: shop.simulator.id,
  };
}

async function addOffice({ api }, deps, endpointId) {
  const { viewer } = await api.query('{ viewer { merchant { id } session { id } } }');
  const merchantId = viewer.merchant.id;
  const reader = {
    id: newId('usr'),
    merchantId,
    email: newEmail('reader'),
    name: 'Reader',
    role: 'READ_ONLY',
    createdAt: new Date(),
  };
  await deps.db.user.create({ data: reader });
  const key = await api.mutate(
    'createApiKey',
    { name: 'Key', scopes: ['access:read'] },
    '... on CreatedApiKey { apiKey { id } }',
  );
  const invitation = await api.mutate(
    'inviteUser',
    { email: newEmail('staff'), role: 'STAFF' },
    '... on Invitation { id }',
  );
  const { id: importId } = await api.mutate(
    'startImport',
    { fileName: 'people.csv', size: CSV.length },
    '... on Import { id }',
  );
  await api.mutate('appendImportChunk', { importId, position: 0, base64: btoa(CSV) });
  await api.mutate('previewImport', { importId });
  while ((await relayEvents(deps)) > 0);
  await deliverWebhooks(deps, endpointId);
  const [delivery] = (await api.query('{ webhookDeliveries { nodes { id event { id } } } }'))
    .webhookDeliveries.nodes;
  return {
    sellerId: merchantId,
    sessionId: viewer.session.id,
    userId: reader.id,
    apiKeyId: key.apiKey.id,
    invitationId: invitation.id,
    importId,
    endpointId,
    deliveryId: delivery.id,
    eventId: delivery.event.id,
  };
}

/** Gives a shop one more of every record that an input can name, and a sample for every input. It needs no worker. */
export async function furnish({ deps, url }, shop, webhookUrl) {
  const customer = newBuyer();
  const endpoint = await shop.api.mutate(
    'createWebhookEndpoint',
    { url: webhookUrl },
    '... on WebhookEndpoint { id }',
  );
  const catalogue = await addCatalogue(shop);
  const ids = {
    ...catalogue.ids,
    ...(await addSales(shop, catalogue, customer)),
    ...(await addOffice(shop, deps, endpoint.id)),
  };
  for (const [name, other] of Object.entries(SAME_AS)) ids[name] = ids[other];
  const signIn = async (purpose, holder) =>
    graphqlClient(url, (await issueToken(deps, purpose, { merchantId: ids.sellerId, ...holder })).token);
  const { token } = await shop.simulator.token();
  return {
    shop,
    ids,
    samples: { ...VALUES, ...ids, email: customer.email, url: webhookUrl, token },
    buyer: await signIn('BUYER_SESSION', { customerId: ids.customerId }),
    reader: await signIn('USER_SESSION', { userId: ids.userId }),
  };
}
