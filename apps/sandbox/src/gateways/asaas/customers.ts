import type { Account } from '../../accounts/account.ts';
import { askIssuer } from '../../cards/issuer.ts';
import { DIGITS, randomText } from '../../state/ids.ts';
import type { Call } from '../../wire/call.ts';
import { ok, type Reply } from '../../wire/reply.ts';
import type { Route } from '../../wire/simulator.ts';
import { cardFor } from './cards.ts';
import { errors, notAuthorised, refusal } from './errors.ts';
import { customerBody, tokenizeBody } from './params.ts';
import { customers, storedCards } from './records.ts';
import { cardView, listView } from './views.ts';

export function requireCustomer(account: Account, id: string): void {
  if (!customers(account).get(id)) throw refusal('invalid_customer', 'Customer inválido ou não informado.');
}

function create(call: Call): Reply {
  const id = `cus_${randomText(12, DIGITS)}`;
  const customer = { object: 'customer', id, notificationDisabled: false, ...call.body(customerBody) };
  return ok(customers(call.account).put(id, customer));
}

function read({ account, request }: Call): Reply {
  const customer = customers(account).get(request.id);
  return customer ? ok(customer) : errors.unknownPath;
}

function list(call: Call): Reply {
  const { query } = call.request;
  const filters = (['cpfCnpj', 'email', 'externalReference'] as const).filter((name) => query[name]);
  const matches = customers(call.account)
    .all()
    .filter((customer) => filters.every((name) => customer[name] === query[name]));
  return ok(listView(call, matches));
}

function tokenizeCard(call: Call): Reply {
  const { account } = call;
  const body = call.body(tokenizeBody);
  requireCustomer(account, body.customer);
  const stored = cardFor(account, body.customer, body);
  const faults = call.strike('card-check', 'CARD');
  if (askIssuer(account, stored.card, { faults, isCheck: true }).status !== 'paid') throw notAuthorised();
  storedCards(account).put(stored.token, stored);
  return ok(cardView(stored.card, stored.token));
}

export const customerRoutes: Route[] = [
  { method: 'POST', path: '/v3/customers', handle: create },
  { method: 'GET', path: '/v3/customers', handle: list },
  { method: 'GET', path: '/v3/customers/:id', handle: read },
  { method: 'POST', path: '/v3/creditCard/tokenizeCreditCard', handle: tokenizeCard },
];
