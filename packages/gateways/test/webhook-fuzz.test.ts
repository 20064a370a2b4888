import { createHmac } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gateways } from '../src/index.ts';

const SECRET = 'known-to-the-gateway';
const SEEDED = { seed: 8, numRuns: 300 };
const hmac = (text) => createHmac('sha256', SECRET).update(text).digest('hex');

/** How each gateway proves that a body is its own, so that the fuzzing gets past that check. */
const PROOFS = {
  STRIPE(body) {
    const now = Math.floor(Date.now() / 1000);
    return { headers: { 'stripe-signature': `t=${now},v1=${hmac(`${now}.${body}`)}` } };
  },
  MERCADO_PAGO: () => ({
    headers: { 'x-signature': `ts=1,v1=${hmac('id:ord1;ts:1;')}` },
    query: { 'data.id': 'ord1', type: 'order' },
  }),
  PAGBANK: () => ({ query: { secret: SECRET } }),
  ASAAS: () => ({ headers: { 'asaas-access-token': SECRET } }),
  PAGARME: () => ({ headers: { authorization: `Basic ${btoa(`${SECRET}:${SECRET}`)}` } }),
};

/** Has the fields that any of the five reads. */
const NOTIFICATION = {
  id: 'evt_1',
  type: 'payment_intent.succeeded',
  event: 'PAYMENT_RECEIVED',
  action: 'order.processed',
  reference_id: 'pay_1',
  payment: { id: 'pay_a', externalReference: 'pay_1' },
  charges: [{ id: 'CHAR_1', status: 'PAID', amount: { value: 100, summary: { refunded: 0 } } }],
  data: {
    id: 'ch_1',
    external_reference: 'pay_1',
    charge: { id: 'ch_1', code: 'pay_1', order: { code: 'pay_1' } },
    object: { id: 'pi_1', metadata: { payment_id: 'pay_1' } },
  },
};

function damaged(value) {
  if (typeof value !== 'object')
    return fc.oneof({ arbitrary: fc.constant(value), weight: 12 }, fc.jsonValue({ maxDepth: 1 }));
  const parts = Array.isArray(value)
    ? fc.tuple(...value.map(damaged))
    : fc.record(Object.fromEntries(Object.entries(value).map(([key, part]) => [key, damaged(part)])));
  return fc.oneof({ arbitrary: parts, weight: 12 }, fc.jsonValue({ maxDepth: 1 }));
}

const bodies = fc.oneof(
  { arbitrary: damaged(NOTIFICATION).map((value) => JSON.stringify(value)), weight: 4 },
  fc.nat(300).map((length) => JSON.stringify(NOTIFICATION).slice(0, length)),
  fc.string({ unit: 'binary' }),
);

describe.each(Object.values(gateways))('the webhook reader of $name', ({ gateway, credentials, connect }) => {
  const adapter = connect({
    live: false,
    credentials: Object.fromEntries(credentials.map(({ key }) => [key, SECRET])),
    switches: [],
    webhookUrl: '',
    baseUrl: null,
  });
  const read = (body, proof) =>
    adapter.readWebhook({ headers: {}, query: {}, ...proof, rawBody: Buffer.from(body) });

  test('gives a well-formed hint or none for any authentic body', async () => {
    let hints = 0;
    const property = fc.asyncProperty(bodies, async (body) => {
      const hint = await read(body, PROOFS[gateway](body));
      if (!hint) return;
      hints++;
      for (const text of [hint.key, hint.type, hint.gatewayId ?? '', hint.paymentId ?? ''])
        expect(text).toBeTypeOf('string');
    });
    await fc.assert(property, SEEDED);
    expect(hints).toBeGreaterThan(50);
  });

  test('accepts no damaged proof', async () => {
    const body = JSON.stringify(NOTIFICATION);
    const { headers = {}, query = {} } = PROOFS[gateway](body);
    const property = fc.asyncProperty(fc.integer({ min: 1, max: 90 }), fc.string(), async (cut, noise) => {
      const spoil = (values) =>
        Object.fromEntries(
          Object.entries(values).map(([name, value]) => [name, `${value.slice(0, -cut)}~${noise}`]),
        );
      expect(await read(body, { headers: spoil(headers), query: spoil(query) })).toBeNull();
    });
    await fc.assert(property, SEEDED);
  });
});
