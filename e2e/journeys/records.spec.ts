import { readFile } from 'node:fs/promises';
import { expect, test } from '@playwright/test';
import { expectAccessible, signIn, visit } from '../support/admin.ts';
import { MONTHLY_PLAN, newBuyer, openShop } from '../support/shop.ts';
import { simulatorOf } from '../support/simulator.ts';
import { joinTeam } from '../support/team.ts';

const paggo = { url: process.env.PAGGO_E2E_URL };
const brl = (name, amount, more = {}) => ({ name, price: { amount, currency: 'BRL' }, ...more });

function button(scope, name) {
  return scope.getByRole('button', { name, exact: true });
}

/** Opens a dialog, lets `fill` answer it, and confirms. */
async function confirm(page, opener, confirmation, fill = async (_dialog) => {}) {
  await button(page, opener).click();
  const dialog = page.getByRole('dialog');
  await fill(dialog);
  await button(dialog, confirmation).click();
  await expect(dialog).toBeHidden();
}

async function downloaded(page, control) {
  const [download] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return readFile(await download.path(), 'utf8');
}

test('a merchant finds an order, refunds a line, exports, and settles by hand', async ({ page }) => {
  const shop = await openShop(paggo, { gateways: ['STRIPE', 'PAGARME'], at: '2031-01-10T15:00:00Z' });
  const [course, workbook] = [await shop.product(), await shop.product(brl('Workbook', 1990))];
  const offers = { productId: course.id, bumps: [{ productId: workbook.id }] };
  const { bumps } = await shop.api.mutate('setProductOffers', offers, '... on Product { bumps { id } }');
  const main = page.getByRole('main');
  await signIn(page, shop.owner, '/orders');
  await expect(main).toContainText('No orders yet');

  await shop.simulator.fault('unavailable');
  await shop.buy(course, { customer: newBuyer({ name: 'João Conceição' }), bumpIds: [bumps[0].id] });
  await shop.pay(course, { method: 'PIX', customer: newBuyer({ name: '=1+1 <b>Bold</b>' }) });
  await visit(page, '/orders');
  await expect(main).toContainText('=1+1 <b>Bold</b>');
  await expectAccessible(page);
  await page.getByRole('searchbox').fill('CONCEICAO');
  await expect(page).toHaveURL(/q=CONCEICAO/);
  await expect(page.getByRole('row')).toHaveCount(2);
  await page.getByRole('link', { name: /João Conceição/ }).click();

  await expect(page.getByRole('region', { name: 'Timeline' }).getByRole('listitem')).toContainText([
    /Attempt 1.*at Stripe.*first in your order of priority/,
    'Stripe did not take the payment',
    /Attempt 2.*at Pagar.me.*next after the one that failed/,
    'R$119.80 paid at Pagar.me',
  ]);
  await expectAccessible(page);
  await confirm(page, 'Refund', 'Refund', async (dialog) => {
    await dialog.getByLabel(/Workbook/).check();
    await expect(dialog.getByLabel('Amount')).toHaveValue('19.90');
    await dialog.getByLabel('Amount').fill('R$ 20,00');
    await button(dialog, 'Refund').click();
    await expect(dialog).toContainText('Only R$19.90 is left to refund.');
    await expectAccessible(page);
    await dialog.getByLabel('Amount').fill('19,90');
  });
  await expect(page.getByRole('row', { name: /Workbook/ })).toContainText('R$19.90 refunded');
  await shop.assertBooksMatch();
  await confirm(page, 'Record chargeback', 'Record', (dialog) =>
    dialog.getByLabel('The dispute is open').check(),
  );
  await expect(main).toContainText('The customer has disputed R$99.90');

  await page.goBack();
  await page.getByRole('link', { name: 'Clear filters' }).click();
  await expect(page.getByRole('row')).toHaveCount(3);
  await page.getByLabel('Method', { exact: true }).selectOption('Card');
  await expect(page.getByRole('row')).toHaveCount(2);
  await button(page, 'Export').click();
  const csv = await downloaded(page, page.getByRole('menuitem', { name: /in Portuguese/ }));
  expect(csv.trimEnd().split('\r\n').slice(1)).toEqual([
    expect.stringContaining(';119,80;-19,90;-99,90;0,00;'),
  ]);

  // Asaas cannot say that a charge it does not show will never come, so this one stays unknown for 15 minutes.
  const asaas = await shop.api.mutate(
    'connectSimulator',
    { gateway: 'ASAAS', priority: 9 },
    '... on GatewayAccount { id simulatorUrl }',
  );
  const simulator = simulatorOf(asaas);
  await simulator.fault('drop-before-charge');
  const unknown = await shop.pay(course, { cardTokens: [await simulator.token()] });
  await visit(page, `/orders/${unknown.id}`);
  await expect(main).toContainText('It is not known whether Asaas took this payment');
  await confirm(page, 'Settle by hand', 'Settle payment', (dialog) =>
    dialog.getByLabel(/Nothing was taken/).check(),
  );
  await expect(main).toContainText('The merchant found that nothing was charged.');
  expect((await shop.order(unknown.id)).status).toBe('DECLINED');
});

test('money that only the merchant can return stays in the books check until they say so', async ({
  page,
}) => {
  const shop = await openShop(paggo);
  const course = await shop.product();
  const same = { checkoutSessionId: await shop.checkout(course), customer: newBuyer() };
  await shop.pay(course, { ...same, method: 'BOLETO' });
  const [boleto] = await shop.simulator.charges();
  const order = await shop.buy(course, same);
  await shop.simulator.control(`/charges/${boleto.id}/pay`, {});
  await shop.advance({ days: 1 });
  const main = page.getByRole('main');

  await signIn(page, shop.owner, '/books');
  await button(page, 'Check now').click();
  await expect(main).toContainText('Paid twice');
  await expectAccessible(page);
  await page.getByRole('link', { name: order.id }).click();
  await expect(main).toContainText('Return R$99.90 to the customer');
  await confirm(page, 'Settle by hand', 'Settle refund', async (dialog) => {
    await dialog.getByLabel(/^Yes/).check();
    await expectAccessible(page);
  });
  await visit(page, '/books');
  await button(page, 'Check now').click();
  await expect(main).toContainText('The books are in order');
});

test('a merchant looks after a subscription, and then erases its customer', async ({ page, browser }) => {
  const shop = await openShop(paggo, { at: '2031-04-10T15:00:00Z' });
  const monthly = await shop.product(MONTHLY_PLAN);
  await shop.product(brl('Gold plan', 7990, { billing: { cycle: 'MONTHLY' } }));
  const customer = newBuyer({ name: 'Márcia Test' });
  const order = await shop.buy(monthly, { customer });
  await shop.buy(await shop.product(), { customer });
  await shop.simulator.fault('decline-soft');
  await shop.advance({ days: 30, hours: 1 });
  const main = page.getByRole('main');

  await signIn(page, shop.owner, '/subscriptions?status=PAST_DUE');
  await expect(page.getByRole('group', { name: 'MRR' })).toContainText('R$49.90');
  await expectAccessible(page);
  await page.getByRole('link', { name: /Márcia Test/ }).click();
  const next = page.getByRole('region', { name: 'What happens next' });
  await expect(next).toContainText(/May 11, 2031.*R\$49.90 is tried again/);
  await expectAccessible(page);

  const reader = await browser.newPage({ locale: 'pt-BR', viewport: { width: 390, height: 800 } });
  await signIn(reader, await joinTeam(shop, 'READ_ONLY'), `/subscriptions/${order.subscription.id}`);
  await expect(reader.getByRole('main')).toContainText('Dia 0 do atraso');
  await expect(reader.getByRole('button', { name: /Cancelar|Pausar|Tentar|Trocar/ })).toHaveCount(0);
  const forged = await reader.request.post(reader.url(), {
    form: { intent: 'cancel', when: 'now' },
    headers: { origin: new URL(reader.url()).origin },
  });
  expect(forged.status()).toBe(403);
  await reader.close();

  await confirm(page, 'Change card', 'Send the link');
  await confirm(page, 'Retry now', 'Charge the card');
  await expect(next).toContainText(/Jun 10, 2031.*R\$49.90 falls due/);
  await page.getByRole('link', { name: 'Change plan' }).click();
  await page.getByLabel('New plan').selectOption({ index: 1 });
  await expect(main).toContainText('Charged todayR$30.00');
  await expectAccessible(page);
  await button(page, 'Charge R$30.00 and change').click();
  await expect(main).toContainText('Changed to Gold plan');
  await expect(page.getByRole('row', { name: /Upgrade/ })).toContainText('R$30.00');
  expect(await shop.assertBooksMatch()).toEqual([4990, 9990, 4990, 3000]);

  await confirm(page, 'Pause', 'Pause', (dialog) => dialog.getByLabel('Resume on').fill('2031-08-01'));
  await expect(next).toContainText('Aug 1, 2031, 12:00 AM: the pause ends');
  await confirm(page, 'Resume', 'Resume');
  await confirm(page, 'Cancel', 'Cancel subscription');
  await expect(next).toContainText('it ends, with nothing more charged');
  await button(page, 'Undo cancellation').click();
  await expect(next).toContainText('R$79.90 falls due');
  await confirm(page, 'Cancel', 'Cancel subscription', async (dialog) => {
    await dialog.getByLabel(/^Now/).check();
    await dialog.getByLabel('Reason').selectOption('Too expensive');
  });
  await expect(page.getByRole('region', { name: 'Details' })).toContainText('ReasonToo expensive');

  await page.getByRole('link', { name: 'Márcia Test' }).click();
  await expect(page.getByRole('group', { name: 'Total spent' })).toContainText('R$229.70');
  await expect(page.getByRole('region', { name: 'Saved cards' })).toContainText(/Visa ••••\s4242/);
  await expectAccessible(page);
  await confirm(page, 'Edit', 'Save', (dialog) =>
    dialog.getByLabel('Name', { exact: true }).fill('Márcia Prado'),
  );
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Márcia Prado');
  expect(JSON.parse(await downloaded(page, button(page, 'Export data'))).customer.name).toBe('Márcia Prado');
  await confirm(page, 'Anonymise', 'Erase for good');
  await main.getByRole('link', { name: 'Customers' }).click();
  await expect(page.getByRole('row', { name: /Anonymised customer/ })).toContainText('R$229.70');
  await expectAccessible(page);
});
