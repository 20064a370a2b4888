import { DAY } from '../../brazil/calendar.ts';
import { randomText, sha256 } from '../../state/ids.ts';
import type { Call } from '../../wire/call.ts';
import { ok, type Reply } from '../../wire/reply.ts';
import { bearer, type Simulator } from '../../wire/simulator.ts';
import { afterSaleRoutes } from './after-sale.ts';
import { customerRoutes } from './customers.ts';
import { AUTHENTICATION_FAILED } from './declines.ts';
import { errorReply, errors } from './errors.ts';
import { onChange, webhooks } from './events.ts';
import { intentRoutes } from './intents.ts';
import { decodeForm } from './params.ts';
import { tokenize } from './payment-methods.ts';
import { stripeId } from './records.ts';
import { nextActionRoute, STRIPE_JS } from './stand-in.ts';

function readAccount({ account }: Call): Reply {
  const capabilities = { card_payments: 'active', pix_payments: 'active', boleto_payments: 'active' };
  const id = `acct_${sha256(account.id).slice(0, 16)}`;
  return ok({
    id,
    object: 'account',
    country: 'BR',
    default_currency: 'brl',
    charges_enabled: true,
    capabilities,
  });
}

export const stripe: Simulator = {
  gateway: 'STRIPE',
  // The official SDK takes a host and a port, but no path.
  prefixes: ['/stripe', ''],
  mintKeys: () => ({
    credentials: {
      secretKey: `sk_test_${randomText(48)}`,
      publishableKey: `pk_test_${randomText(48)}`,
      webhookSecret: `whsec_${randomText(32)}`,
    },
  }),
  newId: (kind) => stripeId(kind === 'refund' ? 're' : 'dp'),
  authentication: bearer('secretKey'),
  decode: decodeForm,
  routes: [
    ...customerRoutes,
    ...intentRoutes,
    ...afterSaleRoutes,
    nextActionRoute,
    { method: 'GET', path: '/v1/account', handle: readAccount },
    {
      method: 'GET',
      path: '/v1/balance',
      handle: () => ok({ object: 'balance', available: [], pending: [], livemode: false }),
    },
  ],
  replays: {
    header: 'idempotency-key',
    lifetime: DAY,
    refuseKey: (key) =>
      key && key.length > 255 ? errorReply(400, 'An idempotency key has at most 255 characters.') : undefined,
    conflict: errorReply(400, 'Keys for idempotent requests can only be used with the same parameters.', {
      type: 'idempotency_error',
    }),
    inUse: errorReply(409, 'Another request is using this idempotency key.', {
      code: 'idempotency_key_in_use',
    }),
    replayHeaders: { 'idempotent-replayed': 'true' },
  },
  errors,
  tokenize,
  declines: {
    soft: 'insufficient_funds',
    hard: 'stolen_card',
    expired: 'expired_card',
    authenticationRequired: 'authentication_required',
    authenticationFailed: AUTHENTICATION_FAILED,
  },
  onChange,
  webhooks,
  scripts: { 'stripe.js': STRIPE_JS },
};
