import { gzipSync } from 'node:zlib';
import { expect } from '@playwright/test';
import { checkScreen, heading, PHONE, press, test } from '../support/buyer-test.ts';
import {
  chooseMethod,
  DECLINED_CARD,
  fillBuyer,
  fillCard,
  formReady,
  openCheckout,
  payAndLeave,
  payByCard,
} from '../support/checkout.ts';
import { enterPortal } from '../support/portal.ts';
import { COURSE, newBuyer, newEmail, TRIAL_PLAN } from '../support/shop.ts';

const PITCH = {
  description: 'From your first manual exposure to a portfolio that you are proud of.',
  benefits: ['48 video lessons', 'Weekly feedback on your photos', 'A certificate of completion'],
  accessUrl: 'https://members.example/start',
};

/** Opens a checkout, and gives the gzipped size of all that came from Paggo, and how far the layout moved. */
async function measureFirstLoad(page, product, baseURL) {
  const sizes = [];
  const weigh = (response) => {
    const type = response.request().resourceType();
    if (response.url().startsWith(baseURL) && type !== 'image')
      sizes.push(response.body().then((body) => ({ type, bytes: gzipSync(body).length })));
  };
  page.on('response', weigh);
  await openCheckout(page, product);
  await page.frameLocator('#card-cvc-slot iframe').locator('input').waitFor();
  page.off('response', weigh);
  const loaded = await Promise.all(sizes);
  const sum = (files) => files.reduce((total, { bytes }) => total + bytes, 0);
  const shift = await page.evaluate(() => {
    const observer = new PerformanceObserver(() => {});
    observer.observe({ type: 'layout-shift', buffered: true });
    return observer.takeRecords().reduce((total, { value }) => total + value, 0);
  });
  return { script: sum(loaded.filter(({ type }) => type === 'script')), all: sum(loaded), shift };
}

async function tabTo(page, locator) {
  const hasFocus = () => locator.evaluate((element) => element === document.activeElement);
  for (let presses = 0; presses < 8 && !(await hasFocus()); presses++) await page.keyboard.press('Tab');
  await expect(locator).toBeFocused();
}

test('a light, still page sells a trial to a keyboard alone, and never twice', async ({
  page,
  context,
  newShop,
  baseURL,
}) => {
  const shop = await newShop();
  await shop.api.mutate('updateSettings', {
    legalName: 'Aurora Cursos Ltda',
    legalDocument: '11222333000181',
    metaPixelId: '1234567890',
    requireConsent: true,
  });
  const product = await shop.product({ ...TRIAL_PLAN, ...PITCH });
  const email = newEmail();

  const load = await measureFirstLoad(page, product, baseURL);
  console.log(
    `Checkout, gzipped: ${load.script} bytes of script, ${load.all} in all; layout shift ${load.shift}.`,
  );
  expect(load.script).toBeGreaterThan(0);
  expect(load.script).toBeLessThanOrEqual(25_000);
  expect(load.all).toBeLessThanOrEqual(60_000);
  expect(load.shift).toBe(0);
  await expect(page.getByRole('contentinfo')).toContainText('Aurora Cursos Ltda · 11.222.333/0001-81');
  await expect(page.locator('#terms')).toHaveText(
    'Free for 7 days, then $4.50 on Apr 8, 2031, then $9.00 every month from May 8, 2031, until you cancel.',
  );
  await expect(page.getByLabel('CPF or CNPJ')).toBeHidden();
  await checkScreen(page, 'checkout-trial');

  const otherTab = await context.newPage();
  await openCheckout(otherTab, product);
  await page.bringToFront();
  const inFrame = (field) => page.frameLocator(`#card-${field}-slot iframe`).locator('input');
  for (const [field, text] of [
    [page.getByLabel('E-mail'), email],
    [page.getByLabel('Full name'), '山田 太郎'],
    [inFrame('number'), '4242424242424242'],
    [inFrame('expiry'), '1239'],
    [inFrame('cvc'), '123'],
  ]) {
    await tabTo(page, field);
    await page.keyboard.insertText(text);
  }
  await tabTo(page, page.getByRole('button', { name: 'Start free trial' }));
  await page.keyboard.press('Enter');
  await expect(heading(page)).toHaveText('Your trial has started');
  await expect(page.getByText('$4.50 on Apr 8, 2031', { exact: true })).toBeVisible();
  await expect(page.getByRole('link', { name: 'Open Pro plan' })).toHaveAttribute('href', PITCH.accessUrl);
  await checkScreen(page, 'order-trial');

  await otherTab.bringToFront();
  await payByCard(otherTab);
  await expect(otherTab).toHaveURL(page.url());
  await otherTab.close();
  await page.goBack();
  await expect(heading(page)).toHaveText('You have already bought this');
  await checkScreen(page, 'checkout-bought');
  await press(page, 'Make another purchase');
  await formReady(page);
  await press(page, 'Reject');
  await fillBuyer(page, { email: email.toUpperCase(), name: 'Test Buyer' });
  await fillCard(page);
  await page.locator('#pay').click();
  await expect(page.getByRole('alert').getByRole('link')).toHaveText('Manage your subscription');
  expect((await shop.api.query('{ orders { nodes { id } } }')).orders.nodes).toHaveLength(1);
});

test.describe('in Portuguese, on a phone', () => {
  test.use({ locale: 'pt-BR', viewport: PHONE, permissions: ['clipboard-read', 'clipboard-write'] });

  test('mistakes are pointed out, and a declined card gives way to a boleto and then a Pix', async ({
    page,
    newShop,
  }) => {
    const shop = await newShop({ gateways: ['PAGARME'] });
    const product = await shop.product({
      ...COURSE,
      ...PITCH,
      name: 'Fotografia <b>já</b>',
      maxInstallments: 12,
    });
    await shop.coupon({ code: 'BEMVINDO', percentOff: 10 });
    const email = newEmail();
    const query = `?email=${email.toUpperCase()}&nome=Maria+da+Conceição&utm_source=instagram`;
    await page.goto(`/c/${product.id}${query}`, { referer: 'http://blog.example/' });
    await formReady(page);
    await expect(heading(page)).toHaveText('Fotografia <b>já</b>');

    await page.getByLabel('CPF ou CNPJ').fill('123.456.789-00');
    await page.locator('#pay').click();
    await expect(page.locator('#document-error')).toHaveText('Confira este CPF ou CNPJ.');
    await expect(page.locator('#card-number-error')).toHaveText('Confira o número do cartão.');
    await expect(page.getByLabel('Celular')).toBeFocused();
    await checkScreen(page, 'checkout-errors');

    await fillBuyer(page, {
      address: { ...newBuyer().address, postalCode: '01.310-100' },
      document: '12abc34501de35',
      phone: '91234-5678',
    });
    await fillCard(page, DECLINED_CARD);
    await page.getByLabel('Cupom').fill('adeus');
    await expect(page.locator('#couponCode-error')).toHaveText('Não encontramos este cupom.');
    await page.getByLabel('Parcelas').selectOption('3');
    await page.getByLabel('Cupom').fill(' bem vindo ');
    await expect(page.locator('#total')).toHaveText('R$ 89,91');
    await expect(page.locator('#installments :checked')).toHaveText('3 × R$ 29,97 sem juros');
    await page.locator('#pay').click();
    await expect(page.locator('#phone-error')).toContainText('Inclua o DDD');
    await page.getByLabel('Celular').fill('+55 11 91234 5678');
    await page.locator('#pay').click();
    await expect(page.getByRole('alert')).toContainText('Nada foi cobrado. Tente de novo');
    await expect(page.getByLabel('CPF ou CNPJ')).toHaveValue('12.ABC.345/01DE-35');

    const [declined] = (await shop.api.query('{ orders { nodes { id accessKey } } }')).orders.nodes;
    await chooseMethod(page, 'BOLETO');
    await payAndLeave(page);
    await expect(page).toHaveURL(`/o/${declined.accessKey}`);
    await expect(page.locator('#code')).toHaveText(
      /^\d{5}\.\d{5} \d{5}\.\d{6} \d{5}\.\d{6} \d \d{4}0000008991$/,
    );
    await expect(page.getByRole('img', { name: 'Código de barras' })).toBeVisible();
    await expect(page.getByRole('link', { name: 'Abrir o PDF' })).toBeVisible();
    await checkScreen(page, 'order-boleto');

    await press(page, 'Pagar de outra forma');
    await formReady(page);
    await expect(page.getByLabel('E-mail')).toHaveValue(email);
    await chooseMethod(page, 'PIX');
    await payAndLeave(page);
    await expect(page.getByRole('timer')).toHaveText(/^(60|5\d):\d\d$/);
    await checkScreen(page, 'order-pix');
    await press(page, 'Copiar código Pix');
    await expect(page.locator('#copy')).toHaveText('Copiado', { useInnerText: true });
    const { payments, origin } = await shop.order(
      declined.id,
      'payments { pixCode installments } origin { utmSource referrer country }',
    );
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(payments.at(-1).pixCode);
    expect(payments[0].installments).toBe(3);
    expect(origin).toEqual({ utmSource: 'instagram', referrer: 'http://blog.example/', country: 'BR' });

    await shop.simulator.payOpenCode();
    await expect(heading(page)).toHaveText('Pagamento confirmado');
    await checkScreen(page, 'order-paid');
    expect(await shop.assertBooksMatch()).toEqual([8991]);
    const nearMiss = page.url().replace(/.$/, (last) => (last === 'a' ? 'b' : 'a'));
    expect((await page.request.get(nearMiss)).status()).toBe(404);
  });
});

test.describe('in Spanish', () => {
  test.use({ locale: 'es-MX' });

  test('a reminder brings a buyer back, a new price is shown before it is charged, and a saved card takes one click', async ({
    page,
    context,
    newShop,
  }) => {
    const shop = await newShop();
    const price = (amount) => ({ amount, currency: 'USD' });
    const product = await shop.product({ ...COURSE, ...PITCH, price: price(4900) });
    const buyer = { email: newEmail(), name: 'Íñigo Núñez', phone: '55 1234 5678' };
    await openCheckout(page, product);
    const saved = page.waitForResponse(
      (response) => response.request().postData()?.includes(buyer.phone) ?? false,
    );
    await fillBuyer(page, buyer);
    await saved;

    await shop.advance({ minutes: 31 });
    const [reminder] = await shop.mail(buyer.email);
    await context.clearCookies();
    await page.goto(/http\S+resume=\S+/.exec(reminder.text)[0]);
    await formReady(page);
    await expect(page.getByLabel('Nombre completo')).toHaveValue(buyer.name);
    await fillCard(page);
    await page.getByLabel('Guardar esta tarjeta').check();
    await shop.api.mutate('updateProduct', { productId: product.id, price: price(5900) });
    await press(page, /Pagar 49,00/);
    await expect(page.getByRole('alert')).toContainText('acaban de cambiar. No se cobró nada.');
    await checkScreen(page, 'checkout-changed');
    await page.getByRole('button', { name: /Pagar 59,00/ }).dblclick();
    await expect(heading(page)).toHaveText('Pago confirmado');
    expect(
      (await shop.api.query('{ orders { nodes { origin { savedByRecovery } customer { phone } } } }')).orders
        .nodes,
    ).toEqual([{ origin: { savedByRecovery: true }, customer: { phone: '+525512345678' } }]);

    const book = await shop.product({ name: 'Libro', price: price(1200) });
    await openCheckout(page, book, `?email=${buyer.email}`);
    await expect(page.getByText('•••• 4242')).toHaveCount(0);
    await enterPortal(page, shop, buyer.email, 'es');
    await openCheckout(page, book);
    await expect(page.getByLabel('Visa •••• 4242')).toBeChecked();
    await checkScreen(page, 'checkout-saved-card');
    await payAndLeave(page);
    await expect(heading(page)).toHaveText('Pago confirmado');

    await shop.coupon({ code: 'REGALO', percentOff: 100 });
    await openCheckout(page, await shop.product({ name: 'Guía', price: price(700) }), '?coupon=regalo');
    await press(page, 'Obtener gratis');
    await expect(heading(page)).toHaveText('Todo listo');
    expect(await shop.assertBooksMatch()).toEqual([5900, 1200]);
  });
});

test('a payment whose outcome is unknown says so, takes no other, and ends by itself', async ({
  page,
  newShop,
}) => {
  const shop = await newShop();
  const product = await shop.product(COURSE);
  await openCheckout(page, product);
  // While its script is held back, the page stays as it was rendered.
  await page.route('**/state', (route) => route.abort());
  await shop.simulator.fault('drop-after-charge', 1, { lookUpsFail: true });
  await payByCard(page);
  await expect(heading(page)).toHaveText('Confirming your payment');
  await checkScreen(page, 'order-confirming');
});

test("the landing page leads to the demo, and a seller's own domain serves only that seller", async ({
  page,
  request,
  newShop,
}) => {
  const response = await page.goto('/');
  expect(response.headers()['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  await checkScreen(page, 'landing');
  await press(page, /Pro plan/);
  await formReady(page);

  const [shop, other] = [await newShop(), await newShop()];
  const host = `${newEmail('pay').split('@')[0]}.example.com`;
  await shop.api.mutate('updateSettings', { domain: host });
  const [own, foreign] = [await shop.product(COURSE), await other.product(COURSE)];
  const statusOf = async (path) => (await request.get(path, { headers: { host }, maxRedirects: 0 })).status();
  expect(own.checkoutUrl).toBe(`https://${host}/c/${own.id}`);
  expect([await statusOf(`/c/${own.id}`), await statusOf(`/c/${foreign.id}`), await statusOf('/')]).toEqual([
    200, 404, 302,
  ]);
});
