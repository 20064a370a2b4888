import assert from 'node:assert/strict';
import { GraphQLClient } from 'graphql-request';
import { type CardTokenInput, getSdk, type OrdersQuery, PaymentMethod } from './generated/sdk.ts';

/** A partner's program on the generated client: it sells once for each card, refunds the first sale, and lists them. */
export async function sell(
  url: string,
  key: string,
  cards: CardTokenInput[],
): Promise<OrdersQuery['orders']['nodes'][]> {
  const paggo = getSdk(new GraphQLClient(`${url}/graphql`, { headers: { authorization: `Bearer ${key}` } }));
  const { createProduct } = await paggo.CreateProduct({
    input: { name: 'Guide', price: { amount: 1500, currency: 'USD' } },
  });
  assert(createProduct.__typename === 'Product');

  for (const [index, card] of cards.entries()) {
    const { startCheckout } = await paggo.StartCheckout({ productId: createProduct.id });
    assert(startCheckout.__typename === 'CheckoutSession');
    const { pay } = await paggo.Pay({
      input: {
        checkoutSessionId: startCheckout.id,
        idempotencyKey: `sale-${index}`,
        method: PaymentMethod.Card,
        cardTokens: [card],
        customer: { name: 'Test Buyer', email: `buyer-${index}@example.com` },
      },
    });
    assert(pay.__typename === 'Order');
    if (index === 0) await paggo.Refund({ input: { orderId: pay.id, idempotencyKey: 'refund' } });
  }

  const pages = [];
  let after: string | null | undefined;
  do {
    const { orders }: OrdersQuery = await paggo.Orders({ after });
    pages.push(orders.nodes);
    after = orders.pageInfo.hasNextPage ? orders.pageInfo.endCursor : null;
  } while (after);
  return pages;
}
