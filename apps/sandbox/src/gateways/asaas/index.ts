import { randomUUID } from 'node:crypto';
import { refundableOf } from '../../accounts/charge.ts';
import { randomText } from '../../state/ids.ts';
import type { Call } from '../../wire/call.ts';
import { ok, type Reply } from '../../wire/reply.ts';
import { decodeJson, type Simulator } from '../../wire/simulator.ts';
import { declines, tokenize } from './cards.ts';
import { customerRoutes } from './customers.ts';
import { errors } from './errors.ts';
import { onChange, webhooks } from './events.ts';
import { paymentRoutes } from './payments.ts';

function readBalance({ account }: Call): Reply {
  return ok({ balance: account.ledger.list().reduce((sum, charge) => sum + refundableOf(charge), 0) / 100 });
}

export const asaas: Simulator = {
  gateway: 'ASAAS',
  prefixes: ['/asaas'],
  mintKeys: () => ({ credentials: { apiKey: `$aact_hmlg_${randomText(64)}`, webhookToken: randomText(40) } }),
  newId: () => randomUUID(),
  authentication: {
    credential: 'apiKey',
    read: ({ headers }) => (headers['user-agent'] ? headers.access_token?.toString() : undefined),
  },
  decode: decodeJson,
  routes: [
    ...customerRoutes,
    ...paymentRoutes,
    { method: 'GET', path: '/v3/finance/balance', handle: readBalance },
    { method: 'GET', path: '/v3/myAccount/status', handle: () => ok({ general: 'APPROVED' }) },
  ],
  errors,
  tokenize,
  declines,
  onChange,
  webhooks,
};
