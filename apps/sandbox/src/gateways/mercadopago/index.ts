import { randomUUID } from 'node:crypto';
import { DAY } from '../../brazil/calendar.ts';
import { DIGITS, digitsOf, HEX, randomText } from '../../state/ids.ts';
import { ok } from '../../wire/reply.ts';
import { bearer, decodeJson, type Simulator } from '../../wire/simulator.ts';
import { cardRoutes, declines, tokenize } from './cards.ts';
import { customerRoutes } from './customers.ts';
import { errorReply, errors } from './errors.ts';
import { onChange, webhooks } from './notifications.ts';
import { orderRoutes } from './orders.ts';
import { mercadoPagoId } from './records.ts';
import { MERCADO_PAGO_JS } from './stand-in.ts';

export const mercadoPago: Simulator = {
  gateway: 'MERCADO_PAGO',
  prefixes: ['/mercadopago'],
  mintKeys: () => ({
    credentials: {
      accessToken: `APP_USR-${randomText(16, DIGITS)}-010100-${randomText(32, HEX)}-${randomText(10, DIGITS)}`,
      publicKey: `APP_USR-${randomUUID()}`,
      webhookSecret: randomText(64, HEX),
    },
  }),
  newId: (kind) => (kind === 'refund' ? mercadoPagoId('REF') : `2${randomText(14, DIGITS)}`),
  authentication: bearer('accessToken'),
  decode: decodeJson,
  routes: [
    ...cardRoutes,
    ...customerRoutes,
    ...orderRoutes,
    {
      method: 'GET',
      path: '/users/me',
      handle: ({ account }) => ok({ id: Number(digitsOf(account.id, 10)), site_id: 'MLB', country_id: 'BR' }),
    },
  ],
  replays: {
    header: 'x-idempotency-key',
    lifetime: DAY,
    refuseKey(key, { path }) {
      if (!key && path.startsWith('/v1/orders'))
        return errorReply(400, 'empty_required_header', 'Missing HTTP header: X-Idempotency-Key.');
      if (key && key.length > 128)
        return errorReply(400, 'invalid_idempotency_key_length', 'The key has more than 128 characters.');
      return undefined;
    },
    conflict: errorReply(409, 'idempotency_key_already_used', 'X-Idempotency-Key already used.'),
    inUse: errorReply(423, 'resource_locked', 'The idempotency key is locked.'),
  },
  errors,
  tokenize,
  declines,
  onChange,
  webhooks,
  scripts: { 'sdk.js': MERCADO_PAGO_JS },
};
