import { randomUUID } from 'node:crypto';
import http from 'node:http';
import { json } from 'node:stream/consumers';
import pLimit from 'p-limit';
import { newEmail } from '../support/shop.ts';

const START =
  'mutation ($input: StartCheckoutInput!) { result: startCheckout(input: $input) { ... on CheckoutSession { id } } }';
const PAY =
  'mutation ($input: PayInput!) { result: pay(input: $input) { ... on Order { id status } ... on Error { code } } }';
const agent = new http.Agent({ keepAlive: true });

/** On `node:http`, as the peer's client is: `fetch` would take more of the two cores from what is measured. */
async function post(url, query, input) {
  const options = { method: 'POST', agent, headers: { 'content-type': 'application/json' } };
  const response = await new Promise((resolve, reject) =>
    http
      .request(`${url}/graphql`, options, resolve)
      .on('error', reject)
      .end(JSON.stringify({ query, variables: { input } })),
  );
  const body = await json(response);
  if (!body.data?.result) throw new Error(JSON.stringify(body));
  return body.data.result;
}

export function percentile(values, share) {
  return Math.round(values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1]);
}

export function rounded(value) {
  return Math.round(value * 10) / 10;
}

/** A browser gets its token from the gateway, so this is done before the timing starts. */
export function mintTokens(shop, count) {
  return pLimit(8).map(Array.from({ length: count }), () => shop.cardTokens());
}

/** Gives the time that it took, and fails unless the order is approved. */
export async function purchase(shop, product, cardTokens) {
  const started = performance.now();
  const session = await post(shop.url, START, { productId: product.id });
  const order = await post(shop.url, PAY, {
    checkoutSessionId: session.id,
    idempotencyKey: randomUUID(),
    customer: { email: newEmail(), name: 'Test Buyer' },
    method: 'CARD',
    cardTokens,
  });
  if (order.status !== 'APPROVED') throw new Error(`A purchase ended as ${JSON.stringify(order)}`);
  return performance.now() - started;
}

export function purchaseAll(shop, product, tokens, atOnce) {
  return pLimit(atOnce).map(tokens, (cardTokens) => purchase(shop, product, cardTokens));
}
