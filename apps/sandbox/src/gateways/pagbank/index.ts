import { HOUR } from '../../brazil/calendar.ts';
import { HEX, randomText } from '../../state/ids.ts';
import { bearer, decodeJson, type Simulator } from '../../wire/simulator.ts';
import { cardRoutes, declines, tokenize } from './cards.ts';
import { newKeyPair } from './encryption.ts';
import { errorReply, errors } from './errors.ts';
import { onChange, webhooks } from './notifications.ts';
import { orderRoutes } from './orders.ts';
import { pagBankId } from './records.ts';
import { PAGSEGURO_JS } from './stand-in.ts';
import { threeDSecureRoutes } from './three-d-secure.ts';

export const pagBank: Simulator = {
  gateway: 'PAGBANK',
  prefixes: ['/pagbank'],
  async mintKeys() {
    const { publicKey, privateKey } = await newKeyPair();
    return {
      // PagBank never sees `webhookSecret` but as part of an address. It is here so that the keys are complete.
      credentials: { token: randomText(100, HEX), publicKey, webhookSecret: randomText(40) },
      privateKeys: { privateKey },
    };
  },
  newId: (kind) => pagBankId(kind === 'refund' ? 'REFU' : 'CHBK'),
  authentication: bearer('token'),
  decode: decodeJson,
  routes: [...cardRoutes, ...orderRoutes, ...threeDSecureRoutes],
  replays: {
    header: 'x-idempotency-key',
    lifetime: 48 * HOUR,
    refuseKey: (key) =>
      key === undefined || /^[\w-]+$/.test(key)
        ? undefined
        : errorReply(400, '40002', 'invalid_parameter', 'x-idempotency-key'),
    conflict: errorReply(409, 'IDEMPOTENCY_CONFLICT', 'The key was used with another request.'),
    inUse: errorReply(409, '40005', 'idempotency_key_in_use'),
  },
  errors,
  tokenize,
  declines,
  onChange,
  webhooks,
  scripts: { 'pagseguro.js': PAGSEGURO_JS },
};
