import type { Account } from '../../accounts/account.ts';
import { askIssuer } from '../../cards/issuer.ts';
import { sha256 } from '../../state/ids.ts';
import type { Call } from '../../wire/call.ts';
import { ok, type Reply } from '../../wire/reply.ts';
import type { Route } from '../../wire/simulator.ts';
import { found, refusal } from './errors.ts';
import { type CustomerBody, cardBody, customerBody } from './params.ts';
import { type Customer, customers, pagarmeId, storedCards, tokens } from './records.ts';
import { cardView } from './views.ts';

/** A known e-mail overwrites that customer. */
export function saveCustomer(account: Account, body: CustomerBody, id?: string): Customer {
  const customerId =
    id ?? (body.email ? `cus_${sha256(account.id + body.email).slice(0, 16)}` : pagarmeId('cus'));
  return customers(account).put(customerId, { ...body, id: customerId });
}

function customerOf({ account, request }: Call): Customer {
  return found(customers(account).get(request.id), 'Customer');
}

function createCard(call: Call): Reply {
  const { account } = call;
  const body = call.body(cardBody);
  const customerId = customerOf(call).id;
  const token = tokens(account).get(body.token);
  if (!token || token.expiresAt < Date.now()) throw refusal(404, 'Token not found.');
  const { card } = token;

  const faults = body.options?.verify_card ? call.strike('card-check', 'CARD') : undefined;
  tokens(account).delete(body.token);
  if (faults && askIssuer(account, card, { faults, isCheck: true }).status !== 'paid')
    throw refusal(412, 'Could not create credit card. The card verification failed.');
  const id = `card_${sha256(customerId + token.fingerprint).slice(0, 16)}`;
  storedCards(account).put(id, {
    id,
    customerId,
    card,
    hasBillingAddress: body.billing_address !== undefined,
  });
  return ok(cardView(card, id));
}

function listCards(call: Call): Reply {
  const { id } = customerOf(call);
  const data = storedCards(call.account)
    .all()
    .filter(({ customerId }) => customerId === id)
    .map((stored) => cardView(stored.card, stored.id));
  return ok({ data, paging: { total: data.length } });
}

export const customerRoutes: Route[] = [
  {
    method: 'POST',
    path: '/core/v5/customers',
    handle: (call) => ok(saveCustomer(call.account, call.body(customerBody))),
  },
  { method: 'GET', path: '/core/v5/customers/:id', handle: (call) => ok(customerOf(call)) },
  {
    method: 'PUT',
    path: '/core/v5/customers/:id',
    handle: (call) => ok(saveCustomer(call.account, call.body(customerBody), customerOf(call).id)),
  },
  { method: 'POST', path: '/core/v5/customers/:id/cards', handle: createCard },
  { method: 'GET', path: '/core/v5/customers/:id/cards', handle: listCards },
];
