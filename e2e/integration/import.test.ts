import { IMPORT_LIMITS } from '@paggo/core/import/limits';
import { afterAll, describe, expect, test } from 'vitest';
import { startPaggo } from '../support/paggo.ts';
import { MONTHLY_PLAN, newBuyer, newEmail, ON_ORDER, openShop } from '../support/shop.ts';

const paggo = await startPaggo();
afterAll(() => paggo.stop());

const COUNTS = 'id status ready imported existing refused withoutCard';
const ON_IMPORT = `... on Import { ${COUNTS} rows(withProblems: true) { nodes { line problems { code } } } }`;
const HEADER = 'E-mail;Produto;Valor;Próxima cobrança';

async function newShop(gateways = ['STRIPE']) {
  const shop = await openShop(paggo, { gateways, at: '2031-01-20T15:00:00Z' });
  return Object.assign(shop, { plan: await shop.product(MONTHLY_PLAN) });
}

async function preview(shop, lines, choices = {}) {
  const bytes = Buffer.from(lines.join('\n'));
  const { id: importId } = await shop.api.mutate(
    'startImport',
    { fileName: 'a.csv', size: bytes.length },
    ON_IMPORT,
  );
  for (let at = 0, position = 0; at < bytes.length; at += IMPORT_LIMITS.chunkBytes, position++) {
    const base64 = bytes.toString('base64', at, at + IMPORT_LIMITS.chunkBytes);
    await shop.api.mutate('appendImportChunk', { importId, position, base64 });
  }
  return shop.api.mutate('previewImport', { importId, ...choices }, ON_IMPORT);
}

const read = async (shop, { id }) =>
  (await shop.api.query(`query ($id: ID!) { import(id: $id) { ${ON_IMPORT} } }`, { id })).import;

async function apply(shop, ...previews) {
  for (const { id } of previews) await shop.api.mutate('applyImport', { importId: id });
  await shop.advance();
  return Promise.all(previews.map((previewed) => read(shop, previewed)));
}

async function subscriptionOf(shop, email) {
  const { subscriptions } = await shop.api.query('{ subscriptions { nodes { id customer { email } } } }');
  return shop.subscription(subscriptions.nodes.find(({ customer }) => customer.email === email).id);
}

/** Saves a card at the gateway under someone else's name, as the old provider would have, and gives the gateway's ids. */
async function cardSavedElsewhere(shop) {
  const trial = await shop.product({
    ...MONTHLY_PLAN,
    name: 'Old',
    billing: { cycle: 'MONTHLY', trialDays: 30 },
  });
  const { subscription } = await shop.buy(trial);
  await shop.api.mutate('cancelSubscription', { subscriptionId: subscription.id, immediately: true });
  return paggo.deps.db.cardToken.findFirstOrThrow({ where: { gatewayAccountId: shop.simulator.id } });
}

describe.concurrent('importing', () => {
  test.for(['STRIPE', 'MERCADO_PAGO', 'PAGBANK', 'PAGARME', 'ASAAS'])(
    'charges nobody, and %s then renews on the date and at the price in the file',
    async (gateway) => {
      const shop = await newShop([gateway]);
      const card = await cardSavedElsewhere(shop);
      const { email, document, phone } = newBuyer();
      const previewed = await preview(shop, [
        `${HEADER};Ciclos pagos;Desconto;Ciclos de desconto;Id do cliente;Id do cartão;Bandeira;CPF;Telefone;CEP;Rua;Número;Bairro;Cidade;UF`,
        `${email};monthly plan;R$ 39,90;31/01/2031;7;R$ 10,00;1;${card.gatewayCustomerId ?? ''};${card.token};Visa;${document};${phone};1310100;Av. Paulista;1;Centro;São Paulo;SP`,
      ]);
      expect(await apply(shop, previewed)).toMatchObject([
        { status: 'DONE', imported: 1, withoutCard: 0, rows: { nodes: [] } },
      ]);

      await shop.advanceTo('2031-01-31T11:59:00-03:00');
      expect(await shop.simulator.charges()).toEqual([]);
      await shop.advanceTo('2031-03-01T00:00:00Z');
      expect(await subscriptionOf(shop, email)).toMatchObject({
        status: 'ACTIVE',
        nextBillingAt: '2031-03-31T15:00:00.000Z',
        orders: [
          { cycle: 8, paidAt: '2031-01-31T15:00:00.000Z' },
          { cycle: 9, paidAt: '2031-02-28T15:00:00.000Z' },
        ],
      });
      expect(await shop.assertBooksMatch()).toEqual([2990, 3990]);
      const movements = await paggo.deps.db.mrrMovement.findMany({
        where: { subscription: { customer: { email } } },
      });
      expect(movements).toMatchObject([{ kind: 'NEW', amount: 3990n }]);
    },
  );

  test('without a card the buyer is asked for one, and a Pix subscriber gets a Pix', async () => {
    const shop = await newShop(['ASAAS']);
    const [noCard, byPix] = [newEmail(), newEmail()];
    const rows = [
      `${noCard};Monthly plan;49,90;2031-02-01;;`,
      `${byPix};Monthly plan;29,90;2031-02-01;Pix;12345678909`,
    ];
    expect(await apply(shop, await preview(shop, [`${HEADER};Método;CPF`, ...rows]))).toMatchObject([
      { imported: 2, withoutCard: 1 },
    ]);
    expect(await shop.mail(noCard)).toMatchObject([{ text: expect.stringContaining('Add a card') }]);
    expect(await shop.mail(byPix)).toEqual([]);

    await shop.advanceTo('2031-01-30T00:00:00Z');
    await shop.simulator.payOpenCode();
    const [{ accessKey }] = (await subscriptionOf(shop, noCard)).orders;
    const payment = {
      accessKey,
      idempotencyKey: 'a',
      method: 'CARD',
      cardTokens: await shop.cardTokens(),
      customer: newBuyer({ email: noCard }),
    };
    await shop.visitor.mutate('payOrder', payment, ON_ORDER);
    await shop.advanceTo('2031-02-03T00:00:00Z');
    expect((await shop.assertBooksMatch()).sort()).toEqual([2990, 4990]);
  });

  test('the same file adds nothing, at the same moment or after a cancellation', async () => {
    const shop = await newShop();
    const email = newEmail();
    const file = [HEADER, `${email};Monthly plan;49,90;2031-02-01`, `${newEmail()};;;`];
    const rivals = await apply(shop, await preview(shop, file), await preview(shop, file));
    expect(rivals[0].imported + rivals[1].imported).toBe(2);

    await shop.api.mutate('cancelSubscription', {
      subscriptionId: (await subscriptionOf(shop, email)).id,
      immediately: true,
    });
    expect(await apply(shop, await preview(shop, file))).toMatchObject([{ imported: 0, existing: 2 }]);
    expect((await shop.api.query('{ subscriptions { nodes { status } } }')).subscriptions.nodes).toEqual([
      { status: 'CANCELLED' },
    ]);
  });

  test("the preview names each row's problem, and a date that has passed since is refused", async () => {
    const shop = await newShop();
    const previewed = await preview(shop, [
      `${HEADER};Moeda;Gateway;Id do cartão`,
      `${newEmail()};No such plan;49,90;2031-02-01`,
      `${newEmail()};Monthly plan;49,90;2031-01-20`,
      `${newEmail()};Monthly plan;49,90;2031-02-01;USD`,
      `${newEmail()};Monthly plan;0,01;2031-02-01`,
      `${newEmail()};Monthly plan;49,90;2031-02-01;;Asaas;card_1`,
      `${newEmail()};Monthly plan;49,90;2031-02-01;;Stripe;pm_1`,
      `${newEmail()};Monthly plan;49,90;2031-01-21`,
    ]);
    const codes = ({ rows }) =>
      rows.nodes.map(({ line, problems }) => `${line} ${problems.map(({ code }) => code)}`);
    const found = [
      '2 UNKNOWN_PRODUCT',
      '3 DATE_PASSED',
      '4 WRONG_CURRENCY',
      '5 CANNOT_CHARGE',
      '6 UNKNOWN_GATEWAY',
      '7 CARD_UNUSABLE',
    ];
    expect(codes(previewed)).toEqual(found);

    await shop.advance({ days: 1 });
    const [applied] = await apply(shop, previewed);
    expect(applied).toMatchObject({ ready: 0, imported: 1, refused: 6, withoutCard: 1 });
    expect(codes(applied)).toEqual([...found, '8 DATE_PASSED']);
    await shop.advance({ days: 7 });
    expect(await read(shop, applied)).toMatchObject({ status: 'DONE', imported: 1, rows: { nodes: [] } });
  });

  test('a file of several chunks and batches arrives whole', async () => {
    const shop = await newShop();
    const rows = Array.from({ length: 300 }, (_, n) => `person${n}@example.com,${'é'.repeat(1000)}`);
    expect(await apply(shop, await preview(shop, ['email,notes', ...rows]))).toMatchObject([
      { imported: 300, refused: 0 },
    ]);
  });

  test("it refuses unsettled dates, a file over the limit, and another merchant's import", async () => {
    const [shop, other] = [await newShop(), await newShop()];
    const { id: importId } = await preview(shop, [HEADER, `${newEmail()};Monthly plan;49,90;01/02/2031`]);
    const answers = [
      await shop.api.attempt('applyImport', { importId }),
      await shop.api.attempt('startImport', { fileName: 'a.csv', size: IMPORT_LIMITS.bytes + 1 }),
      await other.api.attempt('previewImport', { importId }),
    ];
    expect(answers.map(({ code }) => code)).toEqual(['AMBIGUOUS_DATES', 'FILE_TOO_LARGE', 'NOT_FOUND']);
    expect(await read(other, { id: importId })).toBeNull();
  });
});
