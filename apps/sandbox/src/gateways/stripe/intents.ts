import { z } from 'zod';
import type { Account } from '../../accounts/account.ts';
import { randomText } from '../../state/ids.ts';
import type { Call } from '../../wire/call.ts';
import { ok, type Reply } from '../../wire/reply.ts';
import type { Route } from '../../wire/simulator.ts';
import { checkAmount, confirm, methodFor } from './confirm.ts';
import { found, invalid } from './errors.ts';
import { intentEvent } from './events.ts';
import { intentView, statusOf } from './intent-view.ts';
import * as params from './params.ts';
import {
  customers,
  type Intent,
  intents,
  latestAttempt,
  paymentMethods,
  seconds,
  stripeId,
} from './records.ts';
import { listView } from './views.ts';

type Kind = Intent['object'];
type Creation = params.Confirmation & Omit<z.infer<typeof params.createSetup>, 'usage'>;

const MINIMUMS: Record<string, number> = { gbp: 30, mxn: 1000 };
const CURRENCIES = new Set(Intl.supportedValuesOf('currency').map((code) => code.toLowerCase()));
const ONLY_WHEN_CONFIRMING = [
  'off_session',
  'return_url',
  'error_on_requires_action',
  'mandate_data',
] as const;
const SEARCH_CLAUSE = /^metadata\[(['"])(.+?)\1\]:(['"])(.*)\3$/;

const intentListing = params.listing.extend({
  customer: z.string().optional(),
  payment_method: z.string().optional(),
});
const searchSchema = params.expandable.extend({
  query: z.string(),
  limit: params.between(1, 100).default(10),
});

function create(
  call: Call,
  body: Creation,
  terms: Pick<Intent, 'id' | 'object' | 'amount' | 'currency' | 'futureUsage'>,
): Reply {
  const { account } = call;
  if (body.customer) found(customers(account).get(body.customer), 'customer', body.customer, 'customer');
  const intent: Intent = {
    ...terms,
    clientSecret: `${terms.id}_secret_${randomText(25)}`,
    created: seconds(account.now()),
    types: body.allowed_payment_method_types ?? ['card', 'pix', 'boleto'],
    metadata: body.metadata,
    customer: body.customer,
    description: body.description,
    options: body.payment_method_options,
    attempts: [],
  };
  if (body.confirm) return confirm(call, intent, body);
  const early = ONLY_WHEN_CONFIRMING.find((name) => body[name] !== undefined);
  if (early)
    throw invalid(`The parameter \`${early}\` cannot be passed unless \`confirm\` is true.`, {
      param: early,
    });
  const method = methodFor(account, intent, body);
  if (method) paymentMethods(account).put(method.id, method);
  return ok(
    intentView(
      account,
      intents(account).put(intent.id, { ...intent, paymentMethod: method?.id }),
      body.expand,
    ),
  );
}

function createPayment(call: Call): Reply {
  const body = call.body(params.createPayment);
  const { amount, currency } = body;
  if (!CURRENCIES.has(currency)) throw invalid(`Invalid currency: ${currency}.`, { param: 'currency' });
  checkAmount(amount, MINIMUMS[currency] ?? 50, 99_999_999);
  return create(call, body, {
    id: stripeId('pi'),
    object: 'payment_intent',
    amount,
    currency,
    futureUsage: body.setup_future_usage,
  });
}

function createSetup(call: Call): Reply {
  const body = call.body(params.createSetup);
  return create(call, body, {
    id: stripeId('seti'),
    object: 'setup_intent',
    amount: 0,
    currency: '',
    futureUsage: body.usage,
  });
}

function intentOf({ account, request }: Call, kind: Kind): Intent {
  const intent = intents(account).get(request.id);
  return found(intent?.object === kind ? intent : undefined, kind, request.id);
}

/** An intent that has ended takes no action, and an issued boleto cannot be withdrawn. */
function requireOpen(account: Account, intent: Intent, verb: 'confirm' | 'cancel'): void {
  const attempt = latestAttempt(account, intent);
  const status = statusOf(intent, attempt);
  const isBound = status === 'requires_action' && (verb === 'confirm' || attempt?.method === 'BOLETO');
  if (status !== 'succeeded' && status !== 'canceled' && !isBound) return;
  const details = { code: `${intent.object}_unexpected_state`, [intent.object]: intentView(account, intent) };
  throw invalid(`You cannot ${verb} this intent because it has a status of ${status}.`, details);
}

function cancel(call: Call, kind: Kind): Reply {
  const { account } = call;
  const body = call.body(params.cancellation);
  const open = intentOf(call, kind);
  requireOpen(account, open, 'cancel');
  const intent = intents(account).put(open.id, {
    ...open,
    canceledAt: seconds(account.now()),
    cancellationReason: body.cancellation_reason,
  });
  const attempt = latestAttempt(account, intent);
  if (attempt?.status === 'pending') account.ledger.cancel(attempt);
  else account.notify([intentEvent(account, intent, 'canceled')]);
  return ok(intentView(account, intent, body.expand));
}

function withinData(expand: string[]): string[] {
  return expand.filter((path) => path.startsWith('data.')).map((path) => path.slice('data.'.length));
}

function list(call: Call, kind: Kind): Reply {
  const query = params.queryOf(call, intentListing);
  const matches = intents(call.account)
    .all()
    .filter((intent) => intent.object === kind && (!query.customer || intent.customer === query.customer))
    .filter((intent) => !query.payment_method || intent.paymentMethod === query.payment_method);
  return ok(listView(matches, query, (intent) => intentView(call.account, intent, withinData(query.expand))));
}

function search(call: Call): Reply {
  const { query, limit, expand } = params.queryOf(call, searchSchema);
  const [, , key, , value] = query.match(SEARCH_CLAUSE) ?? [];
  if (!key)
    throw invalid("The simulator searches by one clause: metadata['key']:'value'.", { param: 'query' });
  const matches = intents(call.account)
    .all()
    .filter(({ object, metadata }) => object === 'payment_intent' && metadata[key] === value);
  const page = listView(matches, { limit, expand, created: {} }, (intent) =>
    intentView(call.account, intent, withinData(expand)),
  );
  return ok({ ...page, object: 'search_result', next_page: null });
}

function routesOf(
  kind: Kind,
  handleCreate: Route['handle'],
  confirmation: z.ZodType<params.Confirmation>,
): Route[] {
  const path = `/v1/${kind}s`;
  const read = (call: Call): Reply =>
    ok(intentView(call.account, intentOf(call, kind), params.queryOf(call, params.expandable).expand));
  const confirmStored = (call: Call): Reply => {
    const body = call.body(confirmation);
    const intent = intentOf(call, kind);
    requireOpen(call.account, intent, 'confirm');
    // After a failed attempt the intent needs a payment method again.
    return confirm(call, intent.attempts.length > 0 ? { ...intent, paymentMethod: undefined } : intent, body);
  };
  return [
    { method: 'POST', path, handle: handleCreate },
    { method: 'GET', path, handle: (call) => list(call, kind) },
    { method: 'GET', path: `${path}/:id`, handle: read },
    { method: 'POST', path: `${path}/:id/confirm`, handle: confirmStored },
    { method: 'POST', path: `${path}/:id/cancel`, handle: (call) => cancel(call, kind) },
  ];
}

export const intentRoutes: Route[] = [
  ...routesOf('payment_intent', createPayment, params.confirmPayment),
  ...routesOf('setup_intent', createSetup, params.confirmSetup),
  { method: 'GET', path: '/v1/payment_intents/search', handle: search },
];
