import { type Charge, type Method, refundableOf } from '../../accounts/charge.ts';
import { boletoOf } from '../../brazil/boleto.ts';
import { pixCode } from '../../brazil/pix.ts';
import { qrPng } from '../../brazil/qr-image.ts';
import type { Call } from '../../wire/call.ts';
import { ok, Refusal, type Reply } from '../../wire/reply.ts';
import type { Route } from '../../wire/simulator.ts';
import { chargeCard, createPayment } from './charging.ts';
import { errors, refusal } from './errors.ts';
import { eventsFor } from './events.ts';
import { cardBody, refundBody } from './params.ts';
import { type Sale, sales } from './records.ts';
import { chargebackView, installmentView, listView, localTime, paymentView, paymentViews } from './views.ts';

function saleOf({ account, request: { id, path } }: Call): Sale {
  const stored = sales(account);
  const sale = path.startsWith('/v3/installments')
    ? stored.all().find(({ installmentId }) => installmentId === id)
    : (stored.get(id) ?? stored.all().find(({ paymentIds }) => paymentIds.includes(id)));
  if (!sale) throw new Refusal(errors.unknownPath);
  return sale;
}

function openCode(call: Call, method: Method): Charge {
  const charge = call.account.ledger.get(saleOf(call).chargeId);
  if (charge?.method !== method || charge.status !== 'pending')
    throw refusal('invalid_action', 'Esta cobrança não pode ser paga desta forma.');
  return charge;
}

function list(call: Call): Reply {
  const { query } = call.request;
  const filters = ['externalReference', 'customer', 'installment', 'billingType', 'status'].filter(
    (name) => query[name],
  );
  const matches = sales(call.account)
    .all()
    .filter((sale) => !sale.deleted)
    .flatMap((sale) => paymentViews(call.account, sale))
    .filter((payment) => filters.every((name) => payment[name] === query[name]));
  return ok(listView(call, matches.reverse()));
}

function payWithCard(call: Call): Reply {
  const body = call.body(cardBody);
  const sale = saleOf(call);
  if (sale.deleted || sale.chargeId) throw refusal('invalid_action', 'Esta cobrança não está pendente.');
  return ok(paymentView(call.account, chargeCard(call, sale, body), call.request.id));
}

function remove(call: Call): Reply {
  const { account, request } = call;
  const open = saleOf(call);
  const charge = account.ledger.get(open.chargeId);
  if (charge?.status === 'paid')
    throw refusal('invalid_action', 'Só é possível remover cobranças pendentes ou vencidas.');
  const sale = sales(account).put(open.id, { ...open, deleted: true });
  if (charge?.status === 'pending') account.ledger.cancel(charge);
  else if (!open.deleted) account.notify(eventsFor(account, sale, 'DELETED'));
  return ok({ deleted: true, id: request.id });
}

function refundSale(call: Call, sale: Sale): void {
  const { value, description } = call.body(refundBody);
  const charge = call.account.ledger.get(sale.chargeId);
  const left = charge && charge.method !== 'BOLETO' ? refundableOf(charge) : 0;
  if (!charge || left === 0) throw refusal('invalid_action', 'Não é possível estornar esta cobrança.');
  if (value && value > left) throw refusal('invalid_value', 'O valor excede o disponível para estorno.');
  const faults = call.strikeRefund(
    charge.method,
    refusal('invalid_action', 'Saldo insuficiente para o estorno.'),
  );
  call.account.ledger.refund(charge, value ?? left, faults, description ? { description } : {});
}

function refundPayment(call: Call): Reply {
  const sale = saleOf(call);
  if (sale.installmentId)
    throw refusal('invalid_action', 'Estorne o parcelamento, e não uma de suas parcelas.');
  refundSale(call, sale);
  return ok(paymentView(call.account, sale));
}

function refundInstallments(call: Call): Reply {
  const sale = saleOf(call);
  refundSale(call, sale);
  return ok(installmentView(call.account, sale));
}

function readPix(call: Call): Reply {
  const charge = openCode(call, 'PIX');
  const payload = pixCode(charge);
  const expirationDate = localTime(charge.expiresAt ?? 0);
  return ok({ success: true, encodedImage: qrPng(payload).toString('base64'), payload, expirationDate });
}

function readBoleto(call: Call): Reply {
  const { line, barcode, ourNumber } = boletoOf(openCode(call, 'BOLETO'));
  return ok({ identificationField: line, barCode: barcode, nossoNumero: ourNumber });
}

function readChargeback(call: Call): Reply {
  const sale = saleOf(call);
  const dispute = call.account.ledger.get(sale.chargeId)?.dispute;
  return dispute ? ok(chargebackView(sale, dispute)) : errors.unknownPath;
}

const viewOf = (call: Call) => paymentView(call.account, saleOf(call), call.request.id);

export const paymentRoutes: Route[] = [
  { method: 'POST', path: '/v3/payments', handle: createPayment },
  { method: 'GET', path: '/v3/payments', handle: list },
  { method: 'GET', path: '/v3/payments/:id', handle: (call) => ok(viewOf(call)) },
  { method: 'DELETE', path: '/v3/payments/:id', handle: remove },
  { method: 'POST', path: '/v3/payments/:id/payWithCreditCard', handle: payWithCard },
  { method: 'GET', path: '/v3/payments/:id/pixQrCode', handle: readPix },
  { method: 'GET', path: '/v3/payments/:id/identificationField', handle: readBoleto },
  { method: 'POST', path: '/v3/payments/:id/refund', handle: refundPayment },
  {
    method: 'GET',
    path: '/v3/payments/:id/refunds',
    handle: (call) => ok(listView(call, viewOf(call).refunds ?? [])),
  },
  { method: 'GET', path: '/v3/payments/:id/chargeback', handle: readChargeback },
  {
    method: 'GET',
    path: '/v3/installments/:id',
    handle: (call) => ok(installmentView(call.account, saleOf(call))),
  },
  { method: 'DELETE', path: '/v3/installments/:id', handle: remove },
  { method: 'POST', path: '/v3/installments/:id/refund', handle: refundInstallments },
  {
    method: 'GET',
    path: '/v3/installments/:id/payments',
    handle: (call) => ok(listView(call, paymentViews(call.account, saleOf(call)))),
  },
];
