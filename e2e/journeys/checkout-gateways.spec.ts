import { expect } from '@playwright/test';
import { checkScreen, heading, press, test } from '../support/buyer-test.ts';
import {
  answerChallenge,
  CHALLENGED_CARD,
  fillBuyer,
  fillCard,
  openCheckout,
  payAndLeave,
  payByCard,
} from '../support/checkout.ts';
import { COURSE, MONTHLY_PLAN } from '../support/shop.ts';

async function expectSubscribed(page, shop) {
  await expect(heading(page)).toHaveText('Payment confirmed');
  await shop.advanceTo('2031-05-01T16:00:00Z');
  expect(await shop.assertBooksMatch()).toEqual([4990, 4990]);
}

for (const gateway of ['STRIPE', 'MERCADO_PAGO', 'PAGBANK', 'ASAAS', 'PAGARME']) {
  test(`a card typed for ${gateway} pays, and renews`, async ({ page, newShop }) => {
    const shop = await newShop({ gateways: [gateway] });
    await openCheckout(page, await shop.product(MONTHLY_PLAN));
    await payByCard(page);
    await expectSubscribed(page, shop);
  });
}

for (const gateway of ['STRIPE', 'MERCADO_PAGO', 'PAGBANK']) {
  test(`3-D Secure at ${gateway} fails with nothing lost, then passes`, async ({ page, newShop }) => {
    const shop = await newShop({ gateways: [gateway] });
    await openCheckout(page, await shop.product(COURSE));
    await fillBuyer(page);
    await fillCard(page, CHALLENGED_CARD);
    await page.locator('#pay').click();
    await answerChallenge(page, { passes: false });
    await expect(page.getByRole('alert')).toContainText('Nothing was charged.');
    await page.locator('#pay').click();
    await answerChallenge(page);
    await expect(heading(page)).toHaveText('Payment confirmed');
    expect(await shop.assertBooksMatch()).toEqual([9990]);
  });
}

test("a bank's check that was left is taken up on the order's page, and a decline there leads back", async ({
  page,
  newShop,
}) => {
  const shop = await newShop();
  const order = await shop.pay(await shop.product(COURSE), { card: CHALLENGED_CARD });
  await page.goto(`/o/${order.accessKey}`);
  await checkScreen(page, 'order-challenge');
  await press(page, 'Continue to my bank');
  await answerChallenge(page, { passes: false });
  await expect(heading(page)).toHaveText('The payment did not go through');
  await checkScreen(page, 'order-declined');
  await press(page, 'Pay another way');
  await expect(page.getByRole('radio', { name: 'Pix' })).toBeChecked();
});

test("when a gateway's iframes fail, the fields are swapped and the rest of the form stays", async ({
  page,
  newShop,
}) => {
  const shop = await newShop({ gateways: ['STRIPE', 'MERCADO_PAGO', 'PAGARME', 'ASAAS'] });
  const [stripe, mercadoPago, pagarme, asaas] = shop.accounts;
  for (const account of [stripe, mercadoPago, pagarme]) await account.fault('unavailable');
  await openCheckout(page, await shop.product(COURSE));
  const buyer = await fillBuyer(page);

  for (const asksForMore of ['CPF or CNPJ', 'CEP']) {
    await expect(page.getByLabel(asksForMore)).toBeHidden();
    await fillBuyer(page, { document: buyer.document });
    await fillCard(page);
    await page.locator('#pay').click();
    await expect(page.getByLabel(asksForMore)).toBeVisible();
    await expect(page.getByRole('alert')).toContainText('Please enter your card again.');
  }
  await expect(page.getByLabel('E-mail')).toHaveValue(buyer.email);
  await checkScreen(page, 'checkout-swapped');

  // One entry in our own fields serves both of the others.
  await fillBuyer(page, { address: buyer.address });
  await fillCard(page);
  await payAndLeave(page);
  await expect(heading(page)).toHaveText('Payment confirmed');
  expect(await shop.assertBooksMatch()).toEqual([9990]);
  expect(await asaas.charges()).toMatchObject([{ status: 'paid' }]);
});
