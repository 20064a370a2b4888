const ORDERS = `query ($after: String) { orders(first: 50, after: $after) { pageInfo { hasNextPage endCursor }
  nodes { id status kind cycle customer { email } product { id } subscription { id } refunded { amount }
    payments { id status amount { amount } } refunds { paymentId status amount { amount } } } } }`;

async function ordersOf(store) {
  const all = [];
  for (let page = { hasNextPage: true, endCursor: null }; page.hasNextPage; ) {
    const { orders } = await store.api.query(ORDERS, { after: page.endCursor });
    page = orders.pageInfo;
    all.push(...orders.nodes);
  }
  return all;
}

function refundedBy(order, paymentId) {
  return order.refunds
    .filter((refund) => refund.paymentId === paymentId && refund.status === 'SUCCEEDED')
    .reduce((sum, refund) => sum + refund.amount.amount, 0);
}

/**
 * Compares one store's books with its simulators' own record and with what its buyers agreed to.
 * Adds a line to `faults` for each difference, and counts what it saw in `seen`.
 */
export async function audit({ store, shoppers, subscribers, cycles }, faults, seen) {
  const orders = await ordersOf(store);
  const owners = new Map(
    orders.flatMap((order) => order.payments.map((payment) => [payment.id, { order, payment }])),
  );
  const agreed = new Map(shoppers.flatMap((shopper) => [...shopper.agreed]));
  const refundsAsked = new Map(shoppers.map(({ orderId, refundAsked = 0 }) => [orderId, refundAsked]));
  const subscriptions = new Map(subscribers.map((subscriber) => [subscriber.subscriptionId, subscriber]));
  const charged = new Map();
  const taken = new Set();

  for (const account of store.accounts) {
    for (const charge of await account.charges()) {
      if (charge.status !== 'paid') continue;
      const name = `${account.gateway} charge ${charge.id}`;
      const route = `${account.gateway} ${charge.method}`;
      seen.charges[route] = (seen.charges[route] ?? 0) + 1;
      const { order, payment } = owners.get(charge.reference) ?? {};
      taken.add(charge.reference);
      if (payment?.status !== 'APPROVED')
        faults.lostPayments.push(
          `${name} is paid, and its payment ${charge.reference} is ${payment?.status}`,
        );
      if (!order) continue;

      // By what it bought, not by order, so that a second order for the same thing is caught too.
      const thing = [order.customer.email, order.cycle ? `cycle ${order.cycle}` : order.product.id].join(' ');
      if (charged.has(thing)) faults.doubleCharges.push(`${thing}: ${charged.get(thing)} and ${name}`);
      if (order.cycle > cycles) faults.doubleCharges.push(`${thing} was never due: ${name}`);
      charged.set(thing, name);

      const price =
        order.kind === 'RENEWAL'
          ? subscriptions.get(order.subscription.id)?.priceOf(order.cycle)
          : agreed.get(order.id);
      if (charge.amount !== price || charge.currency.toUpperCase() !== 'BRL')
        faults.wrongAmounts.push(`${name} took ${charge.amount} for ${order.id}, agreed at ${price}`);
      if (
        charge.refunded !== refundedBy(order, payment.id) ||
        order.refunded.amount > (refundsAsked.get(order.id) ?? 0)
      )
        faults.wrongAmounts.push(
          `${name} gave back ${charge.refunded}, and ${order.id} says ${refundedBy(order, payment.id)}`,
        );
      if (charge.refunded > 0) seen.refunds++;
    }
  }

  for (const { order, payment } of owners.values()) {
    if (payment.status === 'APPROVED' && payment.amount.amount > 0 && !taken.has(payment.id))
      faults.lostPayments.push(`${payment.id} of ${order.id} is approved, and no gateway has its money`);
    if (['PROCESSING', 'UNKNOWN'].includes(payment.status))
      faults.lostPayments.push(`${payment.id} of ${order.id} is still ${payment.status}`);
  }

  for (const { customer, subscriptionId } of subscribers)
    for (let cycle = 1; cycle <= cycles; cycle++)
      if (!charged.has(`${customer.email} cycle ${cycle}`))
        faults.skippedCycles.push(`${subscriptionId} cycle ${cycle}`);

  for (const { customer, subscriptionId, hasUpgraded } of subscribers)
    if (hasUpgraded() !== charged.has(`${customer.email} ${store.pro.id}`))
      faults.wrongAmounts.push(
        `${subscriptionId} ${hasUpgraded() ? 'upgraded for nothing' : 'paid for an upgrade that it lacks'}`,
      );

  const inboxes = new Map();
  for (const order of orders.filter(({ status }) => status === 'APPROVED' || status === 'REFUNDED')) {
    const { email } = order.customer;
    if (!inboxes.has(email)) inboxes.set(email, await store.mail(email));
    seen.paidOrders[order.kind] = (seen.paidOrders[order.kind] ?? 0) + 1;
    if (
      !inboxes
        .get(email)
        .some(({ subject, text }) => /receipt|recibo/i.test(subject) && text.includes(order.id))
    )
      faults.missingReceipts.push(order.id);
  }
}
