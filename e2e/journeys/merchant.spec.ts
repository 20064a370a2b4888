import { randomUUID } from 'node:crypto';
import { expect, test } from '@playwright/test';
import { expectAccessible, signIn, visit } from '../support/admin.ts';
import { png } from '../support/pictures.ts';
import { COURSE, MONTHLY_PLAN, newEmail, openShop } from '../support/shop.ts';
import { joinTeam, mailedLink, totpCode } from '../support/team.ts';

const url = process.env.PAGGO_E2E_URL;

const field = (scope, name) => scope.getByLabel(name, { exact: true });
const button = (scope, name) => scope.getByRole('button', { name, exact: true });
const follow = (page, name) => page.getByRole('link', { name, exact: true }).first().click();
const heading = (page, name) =>
  expect(page.getByRole('heading', { name, exact: true }).first()).toBeVisible();
const shows = (page, text) => expect(page.getByText(text).first()).toBeVisible();

async function fill(scope, values) {
  for (const [name, value] of Object.entries(values)) await field(scope, name).fill(value);
}

/** Presses a form's button, and waits until the form has its answer. */
async function submit(page, name = 'Save') {
  const answer = page.waitForResponse(
    (response) =>
      response.request().method() === 'POST' && !response.request().postData().includes('intent=preview'),
  );
  await button(page, name).last().click();
  await answer;
  await expect(page.locator('button[aria-disabled=true]')).toHaveCount(0);
}

test('a newcomer follows the checklist to a gateway, a plan with offers, and a coupon', async ({ page }) => {
  await visit(page, '/register');
  await expectAccessible(page);
  await page.locator('[name=name]').fill('Test Studio');
  await fill(page, { 'E-mail': newEmail('owner'), Password: 'correct horse battery' });
  await page.locator('button[type=submit]').click();
  await shows(page, '0 of 4 steps done');
  await follow(page, 'Add a gateway');
  await heading(page, 'Pagar.me');
  await expectAccessible(page);
  await button(page.getByRole('region', { name: 'Stripe' }), 'Use a simulator').click();
  await shows(page, 'Stripe (simulator)');

  await follow(page, 'Dashboard');
  await shows(page, '1 of 4 steps done');
  await follow(page, 'New product');
  await fill(page, { Name: 'Apostila de Violão', Price: 'R$ 1.234,56' });
  await page.getByLabel('Currency').selectOption('BRL');
  await button(page, 'Create product').click();
  await shows(page, 'Product created');

  await visit(page, '/products/new');
  const slug = `plan-${randomUUID().slice(0, 8)}`;
  await page.getByRole('radio', { name: /^Subscription/ }).check();
  await page.getByLabel('Currency').selectOption('BRL');
  await fill(page, { Name: 'Club', Price: '49,90', 'Free trial, in days': '7', 'Link name': 'no spaces' });
  await field(page, 'Picture').setInputFiles({
    name: 'a.png',
    mimeType: 'image/png',
    buffer: Buffer.from('text'),
  });
  await shows(page, 'This file is not a PNG, JPEG or WebP picture.');
  await field(page, 'Picture').setInputFiles({
    name: 'a.png',
    mimeType: 'image/png',
    buffer: png(2000, 500, 0),
  });
  const preview = page.getByRole('region', { name: 'Preview' });
  await expect(preview).toContainText('49.90 every month7-day free trial');
  await expect(preview.locator('img')).toBeVisible();
  await button(page, 'Create product').click();
  await shows(page, 'Use letters, digits and single hyphens.');
  await expectAccessible(page);
  await fill(page, { 'Link name': slug });
  await button(page, 'Create product').click();
  await expect(page.getByRole('link', { name: 'Open checkout' })).toHaveAttribute('href', `${url}/c/${slug}`);
  await expect(page.locator('.thumbnail img[src*="/api/images/"]')).toHaveJSProperty('naturalWidth', 1600);

  await follow(page, 'Offers');
  const bump = page.getByRole('group', { name: 'Order bump 1' });
  await bump.getByRole('combobox').selectOption({ index: 1 });
  await expect(field(bump, 'Offer price')).toHaveValue('1234.56');
  await fill(bump, { 'Offer price': '19,90', Headline: 'Add the workbook' });
  await fill(page, { 'Discount, in %': '30' });
  await submit(page);
  await expectAccessible(page);
  await page.reload();
  await expect(field(bump, 'Offer price')).toHaveValue('19.90');
  await expect(field(page, 'Discount, in %')).toHaveValue('30');

  await visit(page, '/products?q=VIOLAO');
  await expect(page.locator('tbody tr')).toHaveCount(1);
  await expectAccessible(page);
  await page.getByRole('switch').click();
  await expect(page.getByRole('switch')).not.toBeChecked();
  await page.getByLabel('Status').selectOption('Off sale');
  await expect(page).toHaveURL(/active=false/);
  await expect(page.locator('tbody tr')).toContainText('1,234.56');

  await follow(page, 'Coupons');
  await follow(page, 'New coupon');
  await fill(page, { Code: 'launch', 'Discount, in %': '25', 'Last day': '2099-12-31' });
  await button(page, 'Create coupon').click();
  await expect(page.locator('tbody tr')).toContainText('LAUNCH25% offActive');
  await expectAccessible(page);
  await follow(page, 'LAUNCH');
  await expect(field(page, 'Last day')).toHaveValue('2099-12-31');
  await expectAccessible(page);
  await button(page, 'Deactivate').click();
  await button(page.getByRole('dialog'), 'Deactivate').click();
  await expect(button(page, 'Activate')).toBeVisible();
});

test('an owner orders the gateways, rehearses a failed renewal and removes an account', async ({ page }) => {
  const shop = await openShop({ url }, { gateways: ['STRIPE', 'PAGARME'], at: '2031-01-10T15:00:00Z' });
  const order = await shop.buy(await shop.product(MONTHLY_PLAN), {
    cardTokens: [await shop.simulator.token()],
  });
  const pix = await shop.pay(await shop.product(COURSE), { method: 'PIX' });
  const priorities = async () =>
    (await shop.api.query('{ gatewayAccounts { gateway } }')).gatewayAccounts.map(({ gateway }) => gateway);

  await signIn(page, shop.owner, '/rehearsal');
  await submit(page, 'Pay');
  await expect.poll(async () => (await shop.order(pix.id)).status).toBe('APPROVED');
  await submit(page, 'Arm fault');
  await shows(page, '1 left');
  await expectAccessible(page);
  await fill(page, { 'Or go to a date': '2031-02-10' });
  await submit(page, 'Move the clock');
  await expect(page.locator('time')).toContainText('Feb 10, 2031');
  expect((await shop.subscription(order.subscription.id)).status).toBe('PAST_DUE');
  await submit(page, '+7 days');
  expect((await shop.subscription(order.subscription.id)).status).toBe('ACTIVE');

  await follow(page, 'Gateways');
  await expect(page.getByRole('listitem').filter({ hasText: 'Stripe (simulator)' })).toContainText(
    'Card approval',
  );
  await expectAccessible(page);
  const handle = button(page, 'Move Stripe (simulator)');
  await handle.press('Space');
  await expect(async () => {
    await page.keyboard.press('ArrowDown');
    await expect(page.getByText('Stripe (simulator) is in place 2.')).toBeAttached({ timeout: 1000 });
  }).toPass();
  await page.keyboard.press('Space');
  await expect.poll(priorities).toEqual(['PAGARME', 'STRIPE']);

  await follow(page, 'Stripe (simulator)');
  await button(page, 'Test connection').click();
  await shows(page, 'The connection works');
  await button(page, 'Remove').click();
  await expect(page.getByRole('dialog')).toContainText('1 subscription has its card only at this account');
  await button(page, 'Remove account').click();
  await heading(page, 'Order of priority');

  await visit(page, '/gateways/new?gateway=ASAAS');
  await shows(page, 'PCI DSS SAQ D');
  await expect(field(page, 'Take cards through Asaas')).not.toBeChecked();
  await fill(page, { 'API key': '$aact_prod_made_up' });
  await button(page, 'Connect Asaas').click();
  await shows(page, 'This is a live key, and the account is for tests.');
  await fill(page, { 'API key': '$aact_hmlg_made_up' });
  await button(page, 'Connect Asaas').click();
  await heading(page, 'Webhook authentication token');
  await follow(page, 'Continue');
  await expect(field(page, 'API key')).toHaveAttribute('placeholder', 'Stored');
  await shows(page, `${url}/api/webhooks/asaas/gwa_`);
  await expectAccessible(page);
  expect(await page.content()).not.toContain('made_up');
  expect(await priorities()).toEqual(['PAGARME', 'ASAAS']);
});

test('an owner changes the settings and invites a reader, who can change nothing', async ({ page }) => {
  const shop = await openShop({ url });
  const product = await shop.product();
  await signIn(page, shop.owner, '/settings');
  await fill(page, { Name: 'Renamed Shop', Colour: '#0a7d55', 'Legal name': 'Test Shop Ltda' });
  await submit(page);
  await expect(page.getByRole('link', { name: 'Renamed Shop' }).first()).toBeVisible();
  await expectAccessible(page);

  await follow(page, 'E-mail');
  await submit(page, 'Send a test');
  expect((await shop.mail(shop.owner.email)).at(-1).subject).toBe('Test message from Renamed Shop');
  await expectAccessible(page);

  await follow(page, 'Dunning');
  await fill(page, { 'Try again on days': '2, 4', Subject: '{product} needs you' });
  await expect(page.getByRole('figure')).toContainText('Sample plan needs you');
  await submit(page);
  await submit(page, 'Save text');
  await expectAccessible(page);

  await follow(page, 'Pixels');
  await fill(page, { 'Meta Pixel id': '1234567890', 'Meta Conversions API token': 'EAAmadeup' });
  await submit(page);
  await expect(field(page, 'Meta Conversions API token')).toHaveValue('');
  await expectAccessible(page);
  const saved = 'accentColor dunningDays metaPixelId hasMetaAccessToken dunningTexts(locale: en) { subject }';
  expect((await shop.api.query(`{ viewer { merchant { ${saved} } } }`)).viewer.merchant).toMatchObject({
    accentColor: '#0A7D55',
    dunningDays: [2, 4],
    metaPixelId: '1234567890',
    hasMetaAccessToken: true,
    dunningTexts: expect.arrayContaining([{ subject: '{product} needs you' }]),
  });

  const email = newEmail('reader');
  await follow(page, 'Team');
  await button(page, 'Invite someone').click();
  await fill(page.getByRole('dialog'), { 'E-mail': email });
  await page.getByRole('radio', { name: /^Read-only/ }).check();
  await submit(page, 'Send invitation');
  await heading(page, 'Open invitations');
  await expectAccessible(page);
  await follow(page, 'Audit log');
  await expect(page.locator('tbody tr').first()).toContainText(`Sent an invitation${shop.owner.email}`);
  await expectAccessible(page);

  await page.context().clearCookies();
  await visit(page, `/invitation${(await mailedLink(shop, email)).search}`);
  await expectAccessible(page);
  await fill(page, { 'Your name': 'Test Reader', Password: 'another long password' });
  await button(page, 'Accept invitation').click();
  await shows(page, 'Read-only');
  const controls = page.locator(
    'main form[method=post] :is(button, input:not([type=hidden]), select, textarea):enabled',
  );
  for (const [link, sign] of [
    ['Products', 'Course'],
    ['Course', 'Pricing'],
    ['Gateways', 'Order of priority'],
    ['Settings', 'Legal details'],
    ['Team', 'Members'],
    ['Rehearsal', 'Test cards'],
  ]) {
    await follow(page, link);
    await shows(page, sign);
    await expect(controls).toHaveCount(0);
  }
  const form = { intent: 'sell', id: product.id, on: 'false' };
  expect(
    (await page.request.post('/admin/products?index', { form, headers: { origin: url } })).status(),
  ).toBe(403);
});

test.describe('on a phone, in Portuguese', () => {
  test.use({ locale: 'pt-BR', viewport: { width: 390, height: 800 } });

  test('a user turns on a second factor, forgets their password and gets back in', async ({ page }) => {
    const shop = await openShop({ url }, { gateways: [] });
    const user = await joinTeam(shop, 'STAFF');
    await signIn(page, user, '/account');
    await expectAccessible(page);
    await submit(page, 'Desconectar');
    expect((await user.api.send('{ viewer { scopes } }')).errors[0].extensions.code).toBe('UNAUTHENTICATED');

    const dialog = page.getByRole('dialog');
    await button(page, 'Ativar').click();
    await fill(dialog, { Senha: user.password });
    await button(dialog, 'Continuar').click();
    const secret = await dialog.locator('code').innerText();
    await fill(dialog, { Código: totpCode(secret, Math.floor(Date.now() / 30_000)) });
    await button(dialog, 'Continuar').click();
    const [recoveryCode] = (await dialog.locator('pre').innerText()).split('\n');
    await button(dialog, 'Já guardei').click();

    await button(page, 'Menu').click();
    await dialog.getByRole('button', { name: user.email }).click();
    await page.getByRole('menuitem', { name: 'Sair' }).click();
    await follow(page, 'Esqueceu a senha?');
    await heading(page, 'Redefina sua senha');
    await fill(page, { 'E-mail': user.email });
    await button(page, 'Enviar link').click();
    await shows(page, 'o link está a caminho');
    await expectAccessible(page);

    await shop.advance();
    await visit(page, `/reset-password${(await mailedLink(shop, user.email)).search}`);
    await fill(page, { 'Nova senha': 'uma senha bem nova' });
    await button(page, 'Salvar senha').click();
    await fill(page, { 'E-mail': user.email, Senha: 'uma senha bem nova' });
    await button(page, 'Entrar').click();
    await fill(page, { 'Código de autenticação': recoveryCode });
    await expectAccessible(page);
    await button(page, 'Entrar').click();
    await shows(page, 'Chegue à sua primeira venda');
  });
});
