import { DAY } from '../../brazil/calendar.ts';
import { HEX, randomText } from '../../state/ids.ts';
import { decodeJson, type Simulator } from '../../wire/simulator.ts';
import { declines, tokenize, tokenRoute } from './cards.ts';
import { customerRoutes } from './customers.ts';
import { errors, refusal } from './errors.ts';
import { onChange, webhooks } from './events.ts';
import { orderRoutes } from './orders.ts';
import { pagarmeId } from './records.ts';

/** The user of a Basic header whose password is empty. */
function basicUser(header = ''): string | undefined {
  const encoded = header.match(/^Basic (.+)$/)?.[1] ?? '';
  return Buffer.from(encoded, 'base64')
    .toString()
    .match(/^(.+):$/)?.[1];
}

export const pagarme: Simulator = {
  gateway: 'PAGARME',
  prefixes: ['/pagarme'],
  mintKeys: () => ({
    credentials: {
      secretKey: `sk_test_${randomText(32, HEX)}`,
      publicKey: `pk_test_${randomText(16)}`,
      webhookUser: randomText(16),
      webhookPassword: randomText(40),
    },
  }),
  newId: () => pagarmeId('tran'),
  authentication: { credential: 'secretKey', read: ({ headers }) => basicUser(headers.authorization) },
  decode: decodeJson,
  routes: [tokenRoute, ...customerRoutes, ...orderRoutes],
  // With no `conflict`, a changed body still gets the first reply.
  replays: {
    header: 'idempotency-key',
    lifetime: DAY,
    inUse: refusal(409, 'A request with this idempotency key is in progress.').reply,
  },
  errors,
  tokenize,
  declines,
  // Cancelling a boleto changes its status here, and not at the banks.
  takesLatePayment: ({ method, status, expired }) =>
    method === 'BOLETO' && status === 'cancelled' && !expired,
  onChange,
  webhooks,
};
