import { type Charge, refundableOf } from '../../accounts/charge.ts';
import type { Call } from '../../wire/call.ts';
import { ok, type Reply } from '../../wire/reply.ts';
import type { Route } from '../../wire/simulator.ts';
import { createOrder } from './create-order.ts';
import { found, refusal } from './errors.ts';
import { cancelBody, listQuery } from './params.ts';
import { customers, type Order, orders } from './records.ts';
import { chargeView, orderView } from './views.ts';

function withOrder({ account }: Call, chargeId: string): [Order, Charge] {
  const charge = found(account.ledger.get(chargeId), 'Charge');
  return [found(orders(account).get(charge.parentId), 'Order'), charge];
}

function readOrder(call: Call): Reply {
  const { chargeId } = found(orders(call.account).get(call.request.id), 'Order');
  return ok(orderView(call.account, ...withOrder(call, chargeId)));
}

function list(call: Call, view: typeof orderView): Reply {
  const { code, size } = call.parse(listQuery, call.request.query);
  const matches = call.account.ledger.list().filter(({ reference }) => !code || reference === code);
  const data = matches.slice(-size).map(({ id }) => view(call.account, ...withOrder(call, id)));
  return ok({ data: data.reverse(), paging: { total: matches.length } });
}

/** Cancels an open charge, and refunds a paid one. */
function cancel(call: Call): Reply {
  const { account } = call;
  const body = call.body(cancelBody);
  const [order, charge] = withOrder(call, call.request.id);
  if (charge.status === 'pending') return ok(chargeView(account, order, account.ledger.cancel(charge)));
  const left = refundableOf(charge);
  const { amount = left } = body;
  if (left === 0 || charge.dispute) throw refusal(412, 'This charge can not be canceled.');
  if (amount > left) throw refusal(412, 'The amount is greater than what is left of the charge.');
  const buyer = customers(account).get(order.customerId);
  if (charge.method === 'BOLETO' && body.bank_account?.holder_document !== buyer?.document)
    throw refusal(412, "A boleto is refunded to a bank_account in the customer's name.");
  const faults = call.strikeRefund(charge.method, refusal(412, 'The balance does not cover this refund.'));
  const refunded = account.ledger.refund(charge, amount, faults).charge;
  // A Pix refund is still under way when the reply leaves, and done by the next read.
  if (charge.method === 'PIX')
    return ok(chargeView(account, order, charge, ['processing', 'pending_refund']));
  return ok(chargeView(account, order, refunded));
}

export const orderRoutes: Route[] = [
  { method: 'POST', path: '/core/v5/orders', handle: createOrder },
  { method: 'GET', path: '/core/v5/orders', handle: (call) => list(call, orderView) },
  { method: 'GET', path: '/core/v5/orders/:id', handle: readOrder },
  { method: 'GET', path: '/core/v5/charges', handle: (call) => list(call, chargeView) },
  {
    method: 'GET',
    path: '/core/v5/charges/:id',
    handle: (call) => ok(chargeView(call.account, ...withOrder(call, call.request.id))),
  },
  { method: 'DELETE', path: '/core/v5/charges/:id', handle: cancel },
];
