import { createApi } from '@paggo/api';
import { createDb } from '@paggo/db';
import { createPool } from '@paggo/db/pool';
import { ROLE_SCOPES, SCOPES } from '@paggo/domain/accounts/actor';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { rowsOf } from '../security/database.ts';
import { fieldsReachedBy, guardedFieldsBeyond, listOf } from '../security/exposure.ts';
import { argumentsFor, documentOf, inputsOf, OPERATIONS, run, selectionOf } from '../security/operations.ts';
import { allows, OPEN_IDS, RULE_OF } from '../security/rules.ts';
import { furnish } from '../security/world.ts';
import { graphqlClient } from '../support/graphql-client.ts';
import { startPaggo } from '../support/paggo.ts';
import { startReceiver } from '../support/receiver.ts';
import { openShop } from '../support/shop.ts';

/** Whatever account an input makes, its calls go to a simulator. */
function keptToSimulators({ gateways, simulators }) {
  const kept = Object.entries(gateways).map(([gateway, definition]) => [
    gateway,
    {
      ...definition,
      connect: (config) => definition.connect({ ...config, baseUrl: simulators.baseUrl(gateway) }),
    },
  ]);
  return { gateways: Object.fromEntries(kept) };
}

// Without a worker, nothing changes a record but the requests made here.
const paggo = await startPaggo({ worker: false, deps: keptToSimulators });
const receiver = await startReceiver();
afterAll(async () => {
  receiver.stop();
  await paggo.stop();
});

const newWorld = async (shop?) => furnish(paggo, shop ?? (await openShop(paggo)), receiver.url);
const theirs = await newWorld();
const ours = await newWorld();

const OWNER = ['merchant', 'user', ...SCOPES];
const READER = ['merchant', 'user', ...ROLE_SCOPES.READ_ONLY];
const KNOWN = OPERATIONS.filter(({ name }) => RULE_OF.has(name));
const MADE_UP = 'none_0123456789abcdef';
const TURNED_AWAY = ['UNAUTHENTICATED', 'FORBIDDEN'];

/** Runs `check` on each case, and gives what it found wrong. */
async function problemsIn(cases, check) {
  expect(cases.length).toBeGreaterThan(0);
  const problems = [];
  for (let start = 0; start < cases.length; start += 8)
    problems.push(...(await Promise.all(cases.slice(start, start + 8).map(check))));
  return problems.flat().filter(Boolean);
}

const blames = (refusal, input) =>
  refusal?.fields?.some(
    ({ path }) => path.split('.').includes(input.name) || input.path.startsWith(`input.${path}.`),
  );

const keys = new Map();
function keyWith(scopes) {
  const make = async () => {
    const { token } = await ours.shop.api.mutate(
      'createApiKey',
      { name: 'Walk', scopes },
      '... on CreatedApiKey { token }',
    );
    return graphqlClient(paggo.url, token);
  };
  if (!keys.has(String(scopes))) keys.set(String(scopes), make());
  return keys.get(String(scopes));
}
const scopesIn = ({ name }) => SCOPES.filter((scope) => RULE_OF.get(name).includes(scope));

describe('who may do what', () => {
  test('e2e/security/rules.ts knows every operation, and no other', () => {
    expect(OPERATIONS.map(({ name }) => name).toSorted()).toEqual([...RULE_OF.keys()].toSorted());
  });

  test('nobody, a buyer, a read-only user and a key without the scope are turned away', async () => {
    const cases = KNOWN.flatMap((operation) => {
      const lacking = [null, ...scopesIn(operation)].map((scope) => SCOPES.filter((each) => each !== scope));
      const callers = [
        { who: 'nobody', traits: [], client: () => ours.shop.visitor },
        { who: 'a buyer', traits: ['buyer'], client: () => ours.buyer },
        { who: 'a read-only user', traits: READER, client: () => ours.reader },
        ...lacking.map((scopes) => ({
          who: 'a key',
          traits: ['merchant', ...scopes],
          client: () => keyWith(scopes),
        })),
      ];
      return callers
        .filter(({ traits }) => !allows(operation, traits))
        .map((caller) => ({ operation, ...caller }));
    });
    const problems = await problemsIn(cases, async ({ operation, who, client }) => {
      const { refusal } = await run(await client(), operation, argumentsFor(operation, ours.samples));
      return !TURNED_AWAY.includes(refusal) && `${operation.name} answered ${who} with ${refusal}`;
    });
    expect(problems).toEqual([]);
  });

  test('a key with just the scope is let in', async () => {
    const samples = {
      ...ours.samples,
      ...Object.fromEntries(Object.keys(ours.ids).map((name) => [name, MADE_UP])),
    };
    const cases = KNOWN.filter(
      (operation) => scopesIn(operation).length > 0 && allows(operation, scopesIn(operation)),
    );
    const problems = await problemsIn(cases, async (operation) => {
      const { refusal } = await run(
        await keyWith(scopesIn(operation)),
        operation,
        argumentsFor(operation, samples),
      );
      return TURNED_AWAY.includes(refusal) && operation.name;
    });
    expect(problems).toEqual([]);
  });

  test('no field has come within reach of the public unnoticed (read the difference, then run with -u)', async () => {
    const beyond = (traits, fewer) =>
      listOf(fieldsReachedBy(traits).filter((field) => !fieldsReachedBy(fewer).includes(field)));
    await expect(
      [
        `# Anyone\n${listOf(fieldsReachedBy([]))}`,
        `# A signed-in buyer too\n${beyond(['buyer'], [])}`,
        `# An owner, but not a read-only user\n${beyond(OWNER, READER)}`,
      ].join('\n'),
    ).toMatchFileSnapshot('../security/exposed-fields.txt');
  });
});

describe("another's records", () => {
  const isOpen = ({ name }, input) =>
    RULE_OF.get(name) === 'anyone' &&
    (OPEN_IDS.includes(input.name) || OPEN_IDS.includes(`${name}.${input.name}`));
  const idInputs = (traits) =>
    KNOWN.filter((operation) => allows(operation, traits)).flatMap((operation) =>
      inputsOf(operation)
        .filter((input) => input.type === 'ID' && !isOpen(operation, input))
        .map((input) => ({ operation, input })),
    );
  const sampleAt = (operation, samples, path) => {
    let found = null;
    argumentsFor(operation, samples, path, (sample) => (found = sample));
    return found;
  };

  /** Puts the other's id in one input at a time, among the caller's own. It must count for no more than a made-up id. */
  function tryIds(client, cases, other) {
    return problemsIn(cases, async ({ operation, input }) => {
      const send = (id) =>
        run(
          client,
          operation,
          argumentsFor(operation, ours.samples, input.path, () => id),
          operation.kind === 'query' ? 0 : undefined,
        );
      const withTheirs = await send(sampleAt(operation, other.samples, input.path));
      const withNone = await send(input.isList ? [MADE_UP] : MADE_UP);
      const place = `${operation.name}(${input.path})`;
      if (JSON.stringify(withTheirs) !== JSON.stringify(withNone))
        return `${place} told it apart: ${JSON.stringify([withTheirs, withNone])}`;
      const missedThePoint =
        /INPUT|GRAPHQL|INTERNAL|FORBIDDEN/.test(withNone.refusal) && !blames(withNone.result, input);
      return (
        missedThePoint &&
        `${place} never got to the id, and needs a better sample: ${JSON.stringify(withNone)}`
      );
    });
  }

  test("a merchant's and a buyer's requests neither reach nor change another merchant's", async () => {
    const rows = async ({ ids }) =>
      (await rowsOf(paggo.deps.db, ids.sellerId)).filter((row) => !row.startsWith('gateway_webhooks'));
    const before = await rows(theirs);
    const theirIds = before.flatMap((row) => row.match(/(?<="id": ")[a-z]+_\w{16,}/g) ?? []);
    const naming = (text) => theirIds.filter((id) => text.includes(id));
    expect(theirIds).toContain(theirs.ids.orderId);

    for (const [client, traits] of [
      [ours.shop.api, OWNER],
      [ours.buyer, ['buyer']],
    ]) {
      expect.soft(await tryIds(client, idInputs(traits), theirs)).toEqual([]);
    }
    const queries = KNOWN.filter((operation) => operation.kind === 'query' && allows(operation, OWNER));
    const leaks = await problemsIn(queries, async (operation) => {
      const { result, refusal, message } = await run(
        ours.shop.api,
        operation,
        argumentsFor(operation, ours.samples),
        1,
      );
      if (/GRAPHQL|INTERNAL|QUERY|FORBIDDEN/.test(refusal))
        return `${operation.name} was not answered: ${message}`;
      return naming(JSON.stringify(result)).map((id) => `${operation.name} shows ${id}`);
    });
    expect.soft(leaks).toEqual([]);
    expect.soft(naming((await rows(ours)).join())).toEqual([]);
    expect(await rows(theirs)).toEqual(before);
  });

  test("being signed in opens no guarded field of another's public product or order", async () => {
    const named = (...names) => KNOWN.filter(({ name }) => names.includes(name));
    const guarded = guardedFieldsBeyond(named('orderByAccessKey'));
    const everywhere = guardedFieldsBeyond(KNOWN.filter((operation) => allows(operation, [])));
    const ofNoRecord = ['Sandbox.temporalUiUrl'];
    expect([...guarded.keys(), ...ofNoRecord].toSorted()).toEqual([...everywhere.keys()].toSorted());

    const neighbour = await newWorld(theirs.shop);
    const { orders } = await theirs.buyer.query('{ orders { nodes { accessKey status } } }');
    const paid = orders.nodes.filter(({ status }) => status === 'APPROVED');
    const problems = await problemsIn([...guarded], async ([name, [, ...fields]]) => {
      const last = fields.at(-1);
      const selection = fields.reduceRight(
        (inner, field) => `{ ${field.name} ${inner} }`,
        selectionOf(last.type, 0) && '{ __typename }',
      );
      const query = `{ ${paid.map(({ accessKey }, index) => `order${index}: orderByAccessKey(accessKey: "${accessKey}") ${selection}`).join(' ')} }`;
      const answers = await Promise.all(
        [ours.shop.api, ours.buyer, neighbour.buyer].map((client) => client.send(query)),
      );
      return !answers.every(({ errors }) => errors?.[0].extensions.code === 'FORBIDDEN') && name;
    });
    expect(problems).toEqual([]);
  });

  test("a buyer reaches nothing of another buyer's at the same merchant", async () => {
    const neighbour = await newWorld(ours.shop);
    const PERSONAL = ['orderId', 'subscriptionId', 'customerId', 'savedCardId'].map(
      (name) => neighbour.ids[name],
    );
    const cases = idInputs(['buyer']).filter(({ operation, input }) =>
      PERSONAL.includes(sampleAt(operation, neighbour.samples, input.path)),
    );
    expect.soft(await tryIds(ours.buyer, cases, neighbour)).toEqual([]);

    const lists = JSON.stringify(
      await ours.buyer.query(
        '{ orders { nodes { id } } billingHistory { nodes { id } } subscriptions { nodes { id } } }',
      ),
    );
    expect(lists).toContain(ours.ids.orderId);
    expect(PERSONAL.filter((id) => lists.includes(id))).toEqual([]);
  });
});

test('a list takes as many SQL statements when it is twice as long', async () => {
  const pool = createPool({ url: paggo.databaseUrl });
  const query = vi.spyOn(pool, 'query');
  const { app, execute } = await createApi({ ...paggo.deps, db: createDb(pool) }, {});
  onTestFinished(() => Promise.all([app.close(), pool.end()]));
  const { shop, samples } = await newWorld();

  async function statementsFor(document, variables = {}) {
    query.mockClear();
    const { errors } = await execute(
      { query: document, variables, token: shop.token },
      { ip: '127.0.0.1', userAgent: null, requestId: 'sql' },
    );
    expect(errors, document).toBeUndefined();
    return query.mock.calls.map(([statement]) => statement.text.match(/FROM\s+\S+/)?.[0]).toSorted();
  }
  async function countAll() {
    const counts = {};
    for (const list of KNOWN.filter(
      (operation) =>
        operation.kind === 'query' && allows(operation, OWNER) && /Connection|\[/.test(operation.type),
    ))
      counts[list.name] = await statementsFor(documentOf(list, 1), {
        ...argumentsFor(list, samples),
        first: 30,
      });
    return counts;
  }

  const before = await countAll();
  await newWorld(shop);
  expect(await countAll()).toEqual(before);
  const typical =
    '{ orders(first: 100) { nodes { id customer { email } product { name } payments { status } } } }';
  // The caller, the page's ids, and their records.
  expect(await statementsFor(typical)).toHaveLength(3);
});

describe('hostile input', () => {
  const TOO_LONG = 'x'.repeat(100_000);
  const BY_TYPE = {
    String: ['a\0b\ud800', `'"><script>\\%_;--{{=$1`, TOO_LONG],
    ID: ['a\0b\ud800', TOO_LONG],
    Int: [-(2 ** 31), 2 ** 31 - 1],
    MinorUnits: [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER],
    DateTime: ['0002-01-01T00:00:00+23:59', '9998-12-31T23:59:59-23:59'],
  };
  const casesOf = (operation, input) =>
    [
      ...(BY_TYPE[input.type] ?? []).map((value) => ({
        what: String(value).slice(0, 12),
        tooLarge: value === TOO_LONG,
        replace: () => (input.isList ? [value] : value),
      })),
      ...(input.isList
        ? [{ what: 'a long list', tooLarge: true, replace: ([sample]) => Array(3000).fill(sample) }]
        : []),
      { what: 'null', replace: () => null },
    ].map((each) => ({ operation, input, ...each }));

  test('NUL, markup, huge numbers and nulls never give a 500, and no input is without a limit', async () => {
    const world = await newWorld();
    const cases = KNOWN.flatMap((operation) =>
      inputsOf(operation).flatMap((input) => casesOf(operation, input)),
    );
    const problems = await problemsIn(cases, async ({ operation, input, what, tooLarge, replace }) => {
      const client = allows(operation, OWNER) ? world.shop.api : world.buyer;
      const { refusal, result } = await run(
        client,
        operation,
        argumentsFor(operation, world.samples, input.path, replace),
        // A list reads its arguments only once its items are asked for.
        operation.kind === 'query' && tooLarge ? 0 : undefined,
      );
      const place = `${operation.name}(${input.path}) with ${JSON.stringify(what)}`;
      if (refusal === 'INTERNAL_SERVER_ERROR' || TURNED_AWAY.includes(refusal)) return `${place}: ${refusal}`;
      const isCutToFit = input.path.startsWith('input.attribution.');
      const fitsInAChunk = operation.name === 'appendImportChunk' && input.name === 'base64';
      // A query has no typed refusal. An id that names nothing gives nothing, whatever its length.
      const isRefused =
        operation.kind === 'mutation' ? blames(result, input) : refusal || !result || input.type === 'ID';
      return tooLarge && !isRefused && !isCutToFit && !fitsInAChunk && `${place} has no limit: ${refusal}`;
    });
    expect(problems).toEqual([]);
  });
});
