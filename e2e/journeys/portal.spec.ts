import { readFile } from 'node:fs/promises';
import { expect, test } from '@playwright/test';
import { expectAccessible } from '../support/admin.ts';
import { chooseMethod, fillCard, formReady } from '../support/checkout.ts';
import { enterPortal, portalLink, sellerId } from '../support/portal.ts';
import { COURSE, MONTHLY_PLAN, newEmail, openShop } from '../support/shop.ts';

const newShop = (baseURL) => openShop({ url: baseURL }, { at: '2031-04-01T15:00:00Z', name: 'Lumen School' });
const plan = (name, amount) => ({ ...MONTHLY_PLAN, name, price: { amount, currency: 'BRL' } });
const click = (page, name) => page.getByRole('button', { name }).or(page.getByRole('link', { name })).click();

test('a buyer signs in by e-mail, cancels and undoes it, reads a receipt and takes their data', async ({
  page,
  baseURL,
}) => {
  const shop = await newShop(baseURL);
  const { customer, subscription, id } = await shop.buy(await shop.product(MONTHLY_PLAN));

  await page.goto(`/my?seller=${await sellerId(shop)}`);
  await expectAccessible(page);
  await page.getByLabel('E-mail').fill(` ${customer.email.toUpperCase()}`);
  await click(page, 'Send me a link');
  await expect(page.getByRole('heading')).toHaveText('Check your inbox');
  const link = await portalLink(shop, customer.email);
  // A mail scanner opens the link first.
  expect((await fetch(link)).status).toBe(200);
  await page.goto(link);
  await click(page, 'Continue');
  await expect(page.getByText('Your next payment is R$49.90, on May 1, 2031.')).toBeVisible();
  await expectAccessible(page);

  await click(page, 'Cancel subscription');
  await click(page, 'Cancel subscription');
  await expect(page.getByText('It ends on May 1, 2031, with no more payments.')).toBeVisible();
  expect((await shop.subscription(subscription.id)).nextBillingAt).toBeNull();
  await click(page, 'Keep subscription');
  await expect(page.getByRole('status')).toHaveText('Your subscription will go on.');
  expect((await shop.subscription(subscription.id)).nextBillingAt).toBe(subscription.nextBillingAt);

  const download = page.waitForEvent('download');
  await click(page, 'Download my data');
  const data = JSON.parse(await readFile(await (await download).path(), 'utf8'));
  expect(data).toMatchObject({ customer: { email: customer.email }, orders: [{ id, total: 4990 }] });

  await click(page, /Monthly plan.*Paid/);
  await expect(page.getByText('Visa •••• 4242')).toBeVisible();
  await expectAccessible(page);

  await click(page, 'Sign out');
  await page.goto(link);
  await click(page, 'Continue');
  await expect(page.getByText('That link has expired or was already used.')).toBeVisible();
});

test('in Portuguese, a subscriber upgrades, schedules a downgrade and stays for a discount', async ({
  page,
  baseURL,
}) => {
  const shop = await newShop(baseURL);
  const [basic, pro] = [await shop.product(plan('Básico', 3000)), await shop.product(plan('Pro', 9000))];
  await shop.api.mutate('setProductOffers', { productId: basic.id, changesTo: [pro.id] });
  await shop.api.mutate('setProductOffers', {
    productId: pro.id,
    changesTo: [basic.id],
    retentionDiscount: { percentOff: 50, cycles: 2 },
    retentionPauseMonths: 1,
  });
  const { customer } = await shop.buy(basic);
  await shop.advance({ days: 15 });
  await enterPortal(page, shop, customer.email, 'pt');

  await click(page, 'Trocar de plano');
  await click(page, 'Escolher Pro');
  await expectAccessible(page);
  await shop.simulator.fault('decline-soft');
  await click(page, /Pagar R\$\s30,00 e trocar de plano/);
  await expect(page.getByRole('alert')).toContainText('Seu plano não mudou.');
  await click(page, /Pagar R\$\s30,00 e trocar de plano/);
  await expect(page.getByRole('status')).toHaveText('Seu plano foi trocado.');

  await click(page, 'Trocar de plano');
  await click(page, 'Escolher Básico');
  await click(page, 'Confirmar a troca');
  await expect(page.getByText('Muda para Básico em 1 de maio de 2031.')).toBeVisible();
  await click(page, 'Manter o plano atual');

  await click(page, 'Cancelar assinatura');
  await expectAccessible(page);
  await page.getByLabel('Está caro demais').check();
  await click(page, 'Aceitar o desconto');
  await expect(page.getByText(/próximo pagamento é de R\$\s45,00/)).toBeVisible();
  await click(page, 'Cancelar assinatura');
  await expect(page.getByRole('button', { name: /Cancelar|desconto|pausar/ })).toHaveText([
    'Cancelar assinatura',
  ]);

  await shop.advance({ days: 16 });
  expect(await shop.assertBooksMatch()).toEqual([3000, 3000, 4500]);
});

test('in Spanish, a buyer withdraws within the guarantee, and sees no one else’s order', async ({
  page,
  baseURL,
}) => {
  const shop = await newShop(baseURL);
  const course = await shop.product(COURSE);
  const [mine, theirs] = [await shop.buy(course), await shop.buy(course)];
  await enterPortal(page, shop, mine.customer.email, 'es');

  await click(page, /Course.*Pagado/);
  await click(page, 'Desistir de esta compra');
  await expectAccessible(page);
  await click(page, /Desistir y recuperar 99,90/);
  await expect(page.getByRole('status')).toContainText('Desististe el 1 de abril de 2031');
  expect((await shop.simulator.charges()).map(({ refunded }) => refunded)).toEqual([9990, 0]);

  expect((await page.goto(page.url().replace(mine.id, theirs.id)))?.status()).toBe(404);
});

test('an overdue subscriber pays by Pix, and a month later recovers with a new card', async ({
  page,
  baseURL,
}) => {
  const shop = await newShop(baseURL);
  const { customer, subscription } = await shop.buy(await shop.product(MONTHLY_PLAN));
  await shop.simulator.fault('decline-soft');
  await shop.advanceTo('2031-05-01T16:00:00Z');
  await enterPortal(page, shop, customer.email);
  const home = page.url();

  await click(page, 'Pay R$49.90');
  await formReady(page);
  await chooseMethod(page, 'PIX');
  await page.locator('#pay').click();
  await expect(page.locator('#copy')).toBeVisible();
  await shop.simulator.payOpenCode();
  await shop.simulator.fault('decline-soft');
  await shop.advanceTo('2031-06-01T16:00:00Z');

  await page.goto(home);
  await expect(page.getByText('A payment of R$49.90 is overdue.')).toBeVisible();
  await click(page, 'Change card');
  await formReady(page);
  await expectAccessible(page);
  await fillCard(page, '5555555555554444');
  await click(page, 'Save card and pay R$49.90');
  await expect(page.getByText('Mastercard •••• 4444')).toBeVisible();
  await shop.advance();
  expect(await shop.subscription(subscription.id)).toMatchObject({
    status: 'ACTIVE',
    nextBillingAt: expect.stringMatching(/^2031-07-01T15:00/),
  });
  expect(await shop.assertBooksMatch()).toEqual([4990, 4990, 4990]);

  await click(page, 'Change card');
  await click(page, 'Use Visa •••• 4242');
  await expect(page.getByRole('article')).toContainText('Visa •••• 4242');
});

test('a cart reminder is unsubscribed from, on its page and by a mail provider', async ({
  page,
  baseURL,
}) => {
  const shop = await newShop(baseURL);
  const course = await shop.product(COURSE);
  const emails = [newEmail(), newEmail()];
  for (const email of emails)
    await shop.visitor.mutate('saveCheckoutDraft', { checkoutSessionId: await shop.checkout(course), email });
  await shop.advance({ minutes: 31 });
  const [byHand, byProvider] = await Promise.all(
    emails.map(async (email) => /http\S+\/unsubscribe\/\S+/.exec((await shop.mail(email))[0].text)[0]),
  );

  await page.goto(byHand);
  await expectAccessible(page);
  await click(page, 'Unsubscribe');
  await expect(page.getByRole('heading')).toHaveText('You are unsubscribed');

  await fetch(byProvider, { method: 'POST', body: new URLSearchParams({ 'List-Unsubscribe': 'One-Click' }) });
  await page.goto(byProvider);
  await expect(page.getByRole('heading')).toHaveText('You are unsubscribed');
});
