import { type Charge, refundableOf } from '../../accounts/charge.ts';
import { DAY } from '../../brazil/calendar.ts';
import type { Call } from '../../wire/call.ts';
import { created, ok, type Reply } from '../../wire/reply.ts';
import type { Route } from '../../wire/simulator.ts';
import { createOrder } from './create-order.ts';
import { olderRefusal, refusal } from './errors.ts';
import { centsOf, orderSearch, refundBody } from './params.ts';
import { type Order, orders } from './records.ts';
import { chargebackView, orderView, refundViews, standingOf } from './views.ts';

const REFUND_WINDOW = 180 * DAY;

function orderOf({ account, request }: Call, id = request.id): [Order, Charge] {
  const order = orders(account).get(id);
  const charge = account.ledger.get(order?.chargeId);
  if (!order || !charge) throw refusal(404, 'order_not_found', 'Order not found.');
  return [order, charge];
}

function search(call: Call): Reply {
  const { begin_date, end_date, external_reference } = call.parse(orderSearch, call.request.query);
  const matches = call.account.ledger
    .list()
    .filter(({ createdAt }) => createdAt >= begin_date && createdAt <= end_date)
    .filter(({ reference }) => !external_reference || reference === external_reference);
  const data = matches
    .slice(0, 20)
    .map(({ parentId }) => orderView(call.account, ...orderOf(call, parentId)));
  const total = matches.length;
  return ok({ data, paging: { total, total_pages: Math.ceil(total / 20), limit: 20, offset: 0 } });
}

function cancel(call: Call): Reply {
  const [order, charge] = orderOf(call);
  const { status } = standingOf(charge);
  if (status !== 'action_required')
    throw refusal(409, 'cannot_cancel_order', `An order that is ${status} cannot be canceled.`);
  return ok(orderView(call.account, order, call.account.ledger.cancel(charge)));
}

function refund(call: Call): Reply {
  const [part] = call.body(refundBody).transactions ?? [];
  const [order, charge] = orderOf(call);
  const left = refundableOf(charge);
  if (left === 0 || call.account.now() > (charge.paidAt ?? 0) + REFUND_WINDOW)
    throw refusal(409, 'cannot_refund_order', 'This order cannot be refunded.');
  if (part && part.id !== charge.id) throw refusal(404, 'transaction_not_found', 'Transaction not found.');
  const amount = part ? centsOf(part.amount) : left;
  if (amount === 0 || amount > left)
    throw refusal(400, 'refund_amount_exceeds', 'The amount is not available for refund.');
  const faults = call.strikeRefund(
    charge.method,
    refusal(400, 'insufficient_money_for_refund', 'The balance does not cover this refund.'),
  );
  const refunded = call.account.ledger.refund(charge, amount, faults).charge;
  return created({ id: order.id, ...standingOf(refunded), transactions: { refunds: refundViews(refunded) } });
}

function readChargeback({ account, request }: Call): Reply {
  const charge = account.ledger.list().find(({ dispute }) => dispute?.id === request.id);
  if (!charge?.dispute) throw olderRefusal(404, 'not_found', 'Chargeback not found');
  return ok(chargebackView(charge, charge.dispute));
}

export const orderRoutes: Route[] = [
  { method: 'POST', path: '/v1/orders', handle: createOrder },
  { method: 'GET', path: '/v1/orders', handle: search },
  { method: 'GET', path: '/v1/orders/:id', handle: (call) => ok(orderView(call.account, ...orderOf(call))) },
  { method: 'POST', path: '/v1/orders/:id/cancel', handle: cancel },
  { method: 'POST', path: '/v1/orders/:id/refund', handle: refund },
  { method: 'GET', path: '/v1/chargebacks/:id', handle: readChargeback },
];
