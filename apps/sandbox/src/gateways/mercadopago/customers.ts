import { askIssuer } from '../../cards/issuer.ts';
import { DIGITS, digitsOf, HEX, randomText } from '../../state/ids.ts';
import type { Call } from '../../wire/call.ts';
import { created, ok, type Reply } from '../../wire/reply.ts';
import type { Route } from '../../wire/simulator.ts';
import { liveToken, methodIdOf } from './cards.ts';
import { errorReply, olderRefusal, refusal } from './errors.ts';
import { customerBody, profileBody } from './params.ts';
import { type Customer, customers, isoTime, type Profile, profiles, tokens } from './records.ts';

function withEmail({ account }: Call, email = ''): Customer[] {
  return customers(account)
    .all()
    .filter((customer) => customer.email === email.toLowerCase());
}

function customerOf({ account, request }: Call): Customer {
  const customer = customers(account).get(request.id);
  if (!customer) throw olderRefusal(404, 'not_found', 'customer not found');
  return customer;
}

function createCustomer(call: Call): Reply {
  const body = call.body(customerBody);
  if (withEmail(call, body.email).length > 0) throw olderRefusal(400, '101', 'the customer already exist');
  const id = `${randomText(10, DIGITS)}-${randomText(14)}`;
  const customer = {
    ...body,
    id,
    email: body.email.toLowerCase(),
    date_created: isoTime(call.account.now()),
  };
  return created(customers(call.account).put(id, customer));
}

function searchCustomers(call: Call): Reply {
  const results = withEmail(call, call.request.query.email);
  return ok({ paging: { total: results.length, limit: 10, offset: 0 }, results });
}

function profileView({ id, card }: Profile): object {
  const method = {
    id: methodIdOf(card.brand),
    type: 'credit_card',
    card_id: digitsOf(id, 10),
    status: 'READY',
  };
  return { id, status: 'READY', payment_methods: [method] };
}

function createProfile(call: Call): Reply {
  const { account } = call;
  const [method] = call.body(profileBody).payment_methods;
  const customer = customerOf(call);
  const token = liveToken(account, method.token, method.id);
  if (!token || token.profileId) throw refusal(400, 'invalid_card_token', 'The card token is not valid.');

  const faults = call.strike('card-check', 'CARD');
  const verdict = askIssuer(account, token.card, { faults, isCheck: true, authenticated: 'now' });
  const id = randomText(32, HEX);
  tokens(account).put(token.id, { ...token, profileId: id, spent: verdict.status === 'declined' });
  if (verdict.status === 'declined')
    return errorReply(402, 'failed', 'The card could not be validated.', [`${id}: ${verdict.decline.code}`]);
  return created(profileView(profiles(account).put(id, { id, customerId: customer.id, card: token.card })));
}

export const customerRoutes: Route[] = [
  { method: 'POST', path: '/v1/customers', handle: createCustomer },
  { method: 'GET', path: '/v1/customers/search', handle: searchCustomers },
  { method: 'GET', path: '/v1/customers/:id', handle: (call) => ok(customerOf(call)) },
  { method: 'POST', path: '/v1/customers/:id/payment-profiles', handle: createProfile },
];
