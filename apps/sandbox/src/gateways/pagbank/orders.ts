import { type Charge, refundableOf } from '../../accounts/charge.ts';
import type { Call } from '../../wire/call.ts';
import { created, ok, Refusal, type Reply } from '../../wire/reply.ts';
import type { Route } from '../../wire/simulator.ts';
import { addCharge, addQrCode } from './charging.ts';
import { errors, refusal } from './errors.ts';
import { cancelBody, orderBody, payBody } from './params.ts';
import { type Order, orders, pagBankId } from './records.ts';
import { chargeView, isShown, orderView } from './views.ts';

function orderOf({ account, request }: Call, id = request.id): Order {
  const order = orders(account).get(id);
  if (!order) throw new Refusal(errors.unknownPath);
  return order;
}

function chargeOf(call: Call, id = call.request.id): Charge {
  const charge = call.account.ledger.get(id);
  if (!charge || !isShown(orderOf(call, charge.parentId), charge)) throw new Refusal(errors.unknownPath);
  return charge;
}

function createOrder(call: Call): Reply {
  const { account } = call;
  const { charges: [charge] = [], qr_codes: [qrCode] = [], ...fields } = call.body(orderBody);
  let order: Order = { id: pagBankId('ORDE'), createdAt: account.now(), fields, chargeIds: [] };
  if (charge) order = addCharge(call, order, charge);
  else if (qrCode) order = addQrCode(call, order, qrCode.amount.value, qrCode.expiration_date);
  else orders(account).put(order.id, order);
  return created(orderView(account, order));
}

/** Nothing says that PagBank refuses to charge a paid order again, so neither does this. */
function pay(call: Call): Reply {
  const [charge] = call.body(payBody).charges;
  return created(orderView(call.account, addCharge(call, orderOf(call), charge)));
}

function findByCharge(call: Call): Reply {
  const { charge_id } = call.request.query;
  if (!charge_id) throw refusal('40001', 'required_parameter', 'charge_id');
  return ok({ orders: [orderView(call.account, orderOf(call, chargeOf(call, charge_id).parentId))] });
}

function refund(call: Call): Reply {
  const { value } = call.body(cancelBody).amount;
  const charge = chargeOf(call);
  const cannot = refusal('40007', 'unable_refund');
  if (charge.method === 'BOLETO' || value > refundableOf(charge)) throw cannot;
  const faults = call.strikeRefund(charge.method, cannot);
  return created(chargeView(call.account, call.account.ledger.refund(charge, value, faults).charge));
}

export const orderRoutes: Route[] = [
  { method: 'POST', path: '/orders', handle: createOrder },
  { method: 'GET', path: '/orders', handle: findByCharge },
  { method: 'GET', path: '/orders/:id', handle: (call) => ok(orderView(call.account, orderOf(call))) },
  { method: 'POST', path: '/orders/:id/pay', handle: pay },
  { method: 'GET', path: '/charges/:id', handle: (call) => ok(chargeView(call.account, chargeOf(call))) },
  { method: 'POST', path: '/charges/:id/cancel', handle: refund },
];
