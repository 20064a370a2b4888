import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { after, DAY, dateIn, HOUR } from '@paggo/core/calendar';
import { GATEWAYS } from '@paggo/core/vocabulary';
import { gateways } from '@paggo/gateways';
import { startSandbox } from '@paggo/sandbox';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { chargeRequest, newCard } from '../support/adapter-calls.ts';
import { simulatorOf } from '../support/simulator.ts';

const FUZZ = {
  seed: 1,
  numRuns: Number(process.env.PAGGO_FUZZ_RUNS ?? 200),
  timeout: 20_000,
  endOnFailure: true,
};

const dataDir = mkdtempSync(join(tmpdir(), 'paggo-garbage-'));
const sandbox = await startSandbox({ dataDir, port: 0, smtpPort: 0 });

/** Stands between an adapter and its simulator. It notes the replies, or gives those of `script` instead. */
const wire = { replies: [], script: null };
const server = createServer(async (request, response) => {
  const { method, headers, url } = request;
  const body = await buffer(request);
  let reply = { status: 500, text: '' };
  if (wire.script) {
    reply = wire.script.shift() ?? reply;
  } else {
    const passed = await fetch(sandbox.url + url, { method, headers, body: body.length ? body : undefined });
    reply = { status: passed.status, text: await passed.text() };
    wire.replies.push(reply);
  }
  response.writeHead(reply.status, { 'content-type': 'application/json' }).end(reply.text);
});
await once(server.listen(0, '127.0.0.1'), 'listening');
const origin = `http://127.0.0.1:${server.address().port}`;

afterAll(async () => {
  await sandbox.close();
  server.close().closeAllConnections();
  rmSync(dataDir, { recursive: true });
});

async function openAccount(gateway) {
  const id = crypto.randomUUID();
  const simulatorUrl = `${sandbox.url}/accounts/${id}`;
  const opened = await fetch(simulatorUrl, { method: 'PUT', body: JSON.stringify({ gateway, clockId: id }) });
  const { credentials } = await opened.json();
  const { slug, switches, connect } = gateways[gateway];
  const baseUrl = gateway === 'STRIPE' ? origin : `${origin}/${slug}`;
  const config = {
    live: false,
    credentials,
    switches: switches.map(({ key }) => key),
    webhookUrl: origin,
    baseUrl,
  };
  return { config, adapter: connect(config), simulator: simulatorOf({ id, simulatorUrl }) };
}

function pathsIn(value) {
  if (typeof value !== 'object' || value === null) return [[]];
  return [[], ...Object.keys(value).flatMap((key) => pathsIn(value[key]).map((path) => [key, ...path]))];
}

function replaced(value, [key, ...rest], junk) {
  if (key === undefined) return junk;
  return Object.assign(structuredClone(value), { [key]: replaced(value[key], rest, junk) });
}

const junk = fc.oneof(
  fc.constantFrom(undefined, null, '', 'constructor', '\0', -1, 0.5, 1e300, true, [], {}, [null], {
    error: {},
  }),
  fc.jsonValue({ maxDepth: 1 }),
);

/** The JSON text with one value changed or dropped, or cut short, or something else altogether. */
function spoilt(text) {
  const value = JSON.parse(text || 'null');
  const changed = fc
    .tuple(fc.constantFrom(...pathsIn(value)), junk)
    .map(([path, other]) => JSON.stringify(replaced(value, path, other)) ?? '');
  return fc.oneof(
    { arbitrary: changed, weight: 6 },
    fc.nat(text.length).map((length) => text.slice(0, length)),
    junk.map((other) => JSON.stringify(other) ?? '<html>Bad gateway</html>'),
  );
}

/** A reply with its own status and a spoilt body, or with a status that says nothing and a body of junk. */
function spoiltReply({ status, text }) {
  const strange = fc.record({
    status: fc.constantFrom(202, 302, 400, 402, 404, 408, 409, 422, 500, 502, 504),
    text: fc.constantFrom(
      '<html>Error</html>',
      '[]',
      '"no"',
      '{}',
      '{"errors":[]}',
      '{"error":{}}',
      '{"error":"x"}',
    ),
  });
  return fc.oneof({ arbitrary: spoilt(text).map((other) => ({ status, text: other })), weight: 5 }, strange);
}

/** Runs a call against the simulator. Each of `spoilings` generates its replies again, with one of them spoilt. */
async function rehearse(name, call, never) {
  wire.replies = [];
  const result = await call();
  const { replies } = wire;
  const spoilings = replies.map((reply, place) =>
    spoiltReply(reply).map((other) => ({
      name,
      call,
      never: never(place === replies.length - 1),
      script: replies.with(place, other),
    })),
  );
  return { result, spoilings };
}

describe.each(GATEWAYS)('%s', (gateway) => {
  test('never takes a spoilt reply for a decline, nor for proof that no money moved, and never throws', async () => {
    const { adapter, simulator } = await openAccount(gateway);
    const cases = [];
    const play = async (name, call, expected, never) => {
      const { result, spoilings } = await rehearse(name, call, never);
      expect(result.kind, name).toBe(expected);
      cases.push(...spoilings);
      return result;
    };
    const sell = async (pay, expected, never) => {
      let state = {};
      const checkpoint = async (saved) => {
        state = saved;
      };
      const request = chargeRequest(pay, { checkpoint });
      const { gatewayId } = await play(
        `charge by ${pay.method}`,
        () => adapter.charge(request),
        expected,
        never,
      );
      const { paymentId, amount, now } = request;
      const unset = { gatewayId: null, gatewayCustomerId: null, resume: null };
      const unanswered = {
        ...unset,
        ...state,
        paymentId,
        amount,
        now,
        createdAt: now,
        method: pay.method,
        save: true,
      };
      return { unanswered, answered: { ...unanswered, gatewayId } };
    };
    // The last call of a charge is the one that takes the money.
    const afterMoney = (isLast) => (isLast ? ['declined', 'unavailable'] : ['declined']);
    const unpaid = () => ['declined', 'unavailable', 'closed'];
    const paid = () => ['declined', 'approved'];

    const card = await sell(newCard(await simulator.token(), { save: true }), 'approved', afterMoney);
    await play('resolve', () => adapter.resolve(card.unanswered), 'approved', unpaid);
    const refund = {
      refundId: 'ref_1',
      gatewayRefundId: null,
      payment: card.answered,
      amount: 100,
      refundedBefore: 0,
    };
    await play(
      'refund',
      () => adapter.refund(refund),
      'succeeded',
      (isLast) => (isLast ? ['failed', 'unavailable'] : []),
    );
    await play(
      'lookUpRefund',
      () => adapter.lookUpRefund(refund),
      'succeeded',
      () => ['failed', 'unavailable'],
    );
    await simulator.control(`/charges/${(await simulator.charges())[0].id}/dispute`, {});
    await play('lookUp', () => adapter.lookUp(card.answered), 'approved', unpaid);

    const check = { ...chargeRequest(null), currency: 'BRL', card: newCard(await simulator.token()).card };
    await play(
      'saveCard',
      () => adapter.saveCard(check),
      'approved',
      () => ['declined'],
    );
    const pix = await sell({ method: 'PIX', expiresAt: after(new Date(), HOUR) }, 'pending', paid);
    await play(
      'cancel',
      () => adapter.cancel(pix.answered),
      ['PAGBANK', 'PAGARME'].includes(gateway) ? 'pending' : 'closed',
      paid,
    );
    await sell({ method: 'BOLETO', dueDate: dateIn(after(new Date(), 3 * DAY), 'UTC') }, 'pending', paid);

    const property = fc.asyncProperty(fc.oneof(...cases), async ({ call, never, script }) => {
      wire.script = [...script];
      expect(never).not.toContain((await call()).kind);
    });
    await fc.assert(property, FUZZ).finally(() => {
      wire.script = null;
    });
  });

  test('says that its keys are wrong, without quoting them, and charges nothing', async () => {
    const { adapter, simulator, config } = await openAccount(gateway);
    expect(await adapter.testConnection()).toEqual({ kind: 'ok' });
    const credentials = Object.fromEntries(
      Object.entries(config.credentials).map(([name, key]) => [name, `${key}0`]),
    );
    const wrong = gateways[gateway].connect({ ...config, credentials });

    for (const outcome of [
      await wrong.testConnection(),
      await wrong.charge(chargeRequest(newCard(await simulator.token()))),
    ]) {
      expect(outcome).toMatchObject({
        kind: 'unavailable',
        cause: 'credentials',
        message: expect.stringContaining('credentials'),
      });
      expect(Object.values(config.credentials).filter((key) => outcome.message.includes(key))).toEqual([]);
    }
    expect(await simulator.charges()).toEqual([]);
  });
});
