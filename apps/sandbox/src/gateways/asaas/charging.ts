import { randomUUID } from 'node:crypto';
import { AWAITS_PAYER, type ChargeTerms, type Method, type Timer } from '../../accounts/charge.ts';
import { addDays, boletoLapse, brasiliaDate, endOfDay, SECOND } from '../../brazil/calendar.ts';
import { askIssuer } from '../../cards/issuer.ts';
import type { Call } from '../../wire/call.ts';
import { ok, type Reply } from '../../wire/reply.ts';
import { cardFor } from './cards.ts';
import { requireCustomer } from './customers.ts';
import { notAuthorised, refusal } from './errors.ts';
import { type CardBody, type PaymentBody, paymentBody } from './params.ts';
import { installmentAmounts, newPaymentId, type Sale, sales, storedCards } from './records.ts';
import { paymentView } from './views.ts';

const MINIMUM = 500;
const PIX_DAYS_PAST_DUE = 365;

function termsOf(sale: Sale, id: string, method: Method): ChargeTerms {
  return {
    id,
    parentId: sale.id,
    method,
    amount: sale.amount,
    currency: 'BRL',
    reference: sale.externalReference,
  };
}

/** A decline stores nothing but the ledger's entry: a new sale is dropped, and a stored one stays open. */
export function chargeCard(call: Call, unpaid: Sale, body: CardBody): Sale {
  const { account } = call;
  const stored = cardFor(account, unpaid.customer, body);
  const faults = call.strike('charge', 'CARD');
  const authenticated = body.creditCardToken ? 'earlier' : undefined;
  const verdict = askIssuer(account, stored.card, { faults, authenticated });
  const { card, token } = stored;
  if (verdict.status === 'declined') {
    account.ledger.open({ ...termsOf(unpaid, newPaymentId(), 'CARD'), card }, verdict, faults);
    throw notAuthorised();
  }
  storedCards(account).put(token, stored);
  const sale = sales(account).put(unpaid.id, { ...unpaid, chargeId: unpaid.id, cardToken: token });
  account.ledger.open({ ...termsOf(sale, sale.id, 'CARD'), card }, verdict, faults);
  return sale;
}

function issueCode(call: Call, unpaid: Sale, method: 'PIX' | 'BOLETO', daysPastDue?: number): Sale {
  const { id, dueDate } = unpaid;
  const lastDay = addDays(dueDate, method === 'PIX' ? PIX_DAYS_PAST_DUE : (daysPastDue ?? 60));
  const timers: Timer[] = [
    { at: endOfDay(dueDate) + SECOND, change: 'overdue' },
    { at: method === 'PIX' ? endOfDay(lastDay) : boletoLapse(lastDay), change: 'expired' },
  ];
  const faults = call.strike('charge', method);
  const sale = sales(call.account).put(id, { ...unpaid, chargeId: id });
  const terms = { ...termsOf(sale, id, method), dueDate, expiresAt: endOfDay(lastDay), timers };
  call.account.ledger.open(terms, AWAITS_PAYER, faults);
  return sale;
}

function amountOf({ value, installmentCount, installmentValue, totalValue }: PaymentBody): number {
  const amount = installmentCount ? (totalValue ?? (installmentValue ?? 0) * installmentCount) : value;
  if (!amount) throw refusal('invalid_value', 'O valor da cobrança deve ser informado.');
  return amount;
}

function saleOf({ account }: Call, body: PaymentBody): Sale {
  const { customer, billingType, dueDate, description, externalReference, installmentCount = 1 } = body;
  requireCustomer(account, customer);
  if (dueDate < brasiliaDate(account.now()))
    throw refusal('invalid_dueDate', 'Não é permitido data de vencimento inferior a hoje.');
  if (installmentCount > 1 && billingType !== 'CREDIT_CARD')
    throw refusal('invalid_installmentCount', 'O simulador só parcela no cartão de crédito.');
  const id = newPaymentId();
  const paymentIds = [id, ...Array.from({ length: installmentCount - 1 }, newPaymentId)];
  const amount = amountOf(body);
  if (installmentAmounts({ amount, paymentIds }).some((part) => part < MINIMUM))
    throw refusal('invalid_value', 'O valor da cobrança não pode ser menor que R$ 5,00.');
  const installmentId = installmentCount > 1 ? randomUUID() : undefined;
  const given = { customer, billingType, dueDate, description, externalReference };
  return { ...given, id, paymentIds, installmentId, amount, createdAt: account.now() };
}

export function createPayment(call: Call): Reply {
  const { account } = call;
  const body = call.body(paymentBody);
  const sale = saleOf(call, body);
  if (body.billingType !== 'CREDIT_CARD') {
    const grace = body.daysAfterDueDateToRegistrationCancellation;
    return ok(paymentView(account, issueCode(call, sale, body.billingType, grace)));
  }
  if (!body.creditCard && !body.creditCardToken)
    return ok(paymentView(account, sales(account).put(sale.id, sale)));
  if (!body.remoteIp) throw refusal('invalid_remoteIp', 'Informe o IP do comprador.');
  return ok(paymentView(account, chargeCard(call, sale, body)));
}
