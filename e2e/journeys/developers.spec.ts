import { expect, test } from '@playwright/test';
import { Webhook } from 'standardwebhooks';
import { expectAccessible, signIn } from '../support/admin.ts';
import { graphqlClient } from '../support/graphql-client.ts';
import { startReceiver } from '../support/receiver.ts';
import { openShop } from '../support/shop.ts';

const url = process.env.PAGGO_E2E_URL;
const button = (scope, name) => scope.getByRole('button', { name, exact: true });

test('a developer makes a key, uses it in the explorer, and revokes it', async ({ page, context }) => {
  const shop = await openShop({ url });
  const { customer } = await shop.buy(await shop.product());
  await signIn(page, shop.owner, '/developers');
  const dialog = page.getByRole('dialog');

  await button(page, 'New API key').click();
  await dialog.getByLabel('Name').fill('Course site');
  await dialog.getByLabel('orders:read').check();
  await dialog.getByLabel('customers:read').check();
  await expectAccessible(page);
  await button(dialog, 'Create key').click();
  const token = await dialog.getByText(/^pgk_/).innerText();
  await button(dialog, 'Done').click();

  const explorer = await context.newPage();
  const origins = new Set();
  explorer.on('request', (request) => origins.add(new URL(request.url()).origin));
  await explorer.goto('/graphql');
  await explorer.getByText('YOUR_API_KEY').click();
  await explorer.keyboard.press('ControlOrMeta+a');
  await explorer.keyboard.insertText(JSON.stringify({ Authorization: `Bearer ${token}` }));
  await explorer.getByRole('button', { name: /^Execute query/ }).click();
  await expect(explorer.getByLabel('Result Window')).toContainText(customer.email);
  expect([...origins]).toEqual([url]);
  await explorer.close();

  await page.reload();
  await page.locator('html[data-hydrated]').waitFor();
  expect(await page.content()).not.toContain(token);
  const row = page.getByRole('row', { name: /Course site/ });
  await expect(row).not.toContainText('Never');
  await button(row, 'Revoke').click();
  await button(dialog, 'Revoke key').click();
  await expect(row).toContainText('Revoked');
  const { errors } = await graphqlClient(url, token).send('{ apiScopes }');
  expect(errors[0].extensions.code).toBe('UNAUTHENTICATED');
});

test('a developer adds an endpoint, reads a failed delivery, resends it, and rotates the secret', async ({
  page,
}) => {
  const shop = await openShop({ url });
  const receiver = await startReceiver();
  page.on('close', receiver.stop);
  await signIn(page, shop.owner, '/developers/webhooks');
  const dialog = page.getByRole('dialog');

  await button(page, 'New endpoint').click();
  await dialog.getByLabel('Endpoint URL').fill(receiver.url);
  await dialog.getByLabel('Description').fill('Course site');
  await dialog.getByLabel('Only some').check();
  await button(dialog, 'Add endpoint').click();
  await expect(dialog.getByRole('alert')).toHaveText('This cannot be empty.');
  await dialog.getByLabel('order.paid').check();
  await button(dialog, 'Add endpoint').click();
  await button(page, 'Reveal').click();
  const secret = page.getByText(/^whsec_/);
  const first = await secret.innerText();
  await button(page, 'Rotate').click();
  await button(dialog, 'Rotate secret').click();
  await expect(secret).not.toHaveText(first);
  const second = await secret.innerText();

  receiver.answerWith(500, '<b>No database</b>');
  await button(page, 'Send a test').click();
  await expect(page.getByText('<b>No database</b>')).toBeVisible();
  await expectAccessible(page);
  receiver.answerWith(200);
  await button(page, 'Resend').click();
  await expect(page.getByText('HTTP 200')).toBeVisible();

  await shop.buy(await shop.product());
  await shop.advance();
  const { body, headers } = receiver.requests.at(-1);
  for (const each of [first, second]) expect(new Webhook(each).verify(body, headers).type).toBe('order.paid');
  await page.getByRole('link', { name: 'Course site' }).click();
  await expect(page.getByRole('row', { name: /order\.paid/ })).toContainText('Delivered');
  await expectAccessible(page);

  await button(page, 'Switch off').click();
  await button(dialog, 'Switch off').click();
  await expect(page.getByText('This endpoint is off')).toBeVisible();
  await button(page, 'Delete').click();
  await button(dialog, 'Delete endpoint').click();
  await expect(page.getByText('No endpoints yet')).toBeVisible();
});
