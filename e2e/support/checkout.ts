import { expect } from '@playwright/test';
import { newBuyer } from './shop.ts';
import { GOOD_CARD } from './simulator.ts';

export const DECLINED_CARD = '4000000000009995';
export const CHALLENGED_CARD = '4000002760003184';

/** Waits until a payment form's script has taken it over. */
export async function formReady(page) {
  await expect(page.locator('#pay')).toBeEnabled();
}

/** `query` is such as `?lang=pt`. */
export async function openCheckout(page, product, query = '') {
  await page.goto(`/c/${product.id}${query}`);
  await formReady(page);
}

export async function chooseMethod(page, method) {
  await page.locator(`[name=method][value=${method}]`).check();
}

/** Fills in what the form asks of the buyer for the chosen method, and gives the buyer. */
export async function fillBuyer(page, buyer = newBuyer()) {
  const { address, ...person } = buyer;
  const values = { ...person, ...address };
  const asked = await page
    .locator('#payment .input[name]:visible:not([readonly])')
    .evaluateAll((inputs) => inputs.map((input) => input.id));
  for (const name of asked.filter((name) => name in values)) {
    const input = page.locator(`#${name}`);
    await (name === 'state' ? input.selectOption(values[name]) : input.fill(values[name]));
  }
  return buyer;
}

/** A card field's input: our own, or the one in the gateway's iframe. */
export async function cardInput(page, field) {
  const own = page.locator(`#card-${field}`);
  return (await own.isVisible()) ? own : page.frameLocator(`#card-${field}-slot iframe`).locator('input');
}

export async function fillCard(page, number = GOOD_CARD) {
  for (const [field, text] of Object.entries({ number, expiry: '12/39', cvc: '123' })) {
    await (await cardInput(page, field)).fill(text);
  }
}

/** Presses pay, and waits for the page that follows. */
export async function payAndLeave(page) {
  await page.locator('#pay').click();
  await page.waitForURL(/\/o\/|\/order\//);
}

/** On an open checkout: fills everything in, pays, and gives the buyer once the next page is there. */
export async function payByCard(page, { buyer = newBuyer(), card = GOOD_CARD } = {}) {
  await fillBuyer(page, buyer);
  await fillCard(page, card);
  await payAndLeave(page);
  return buyer;
}

/** Ends the simulated bank's 3-D Secure check. */
export async function answerChallenge(page, { passes = true } = {}) {
  const bank = page.frameLocator('dialog iframe, #challenge iframe');
  await bank
    .getByRole('button', { name: passes ? 'Complete authentication' : 'Fail authentication' })
    .click();
}
