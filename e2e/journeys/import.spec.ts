import { expect, test } from '@playwright/test';
import { expectAccessible, signIn } from '../support/admin.ts';
import { MONTHLY_PLAN, newEmail, openShop } from '../support/shop.ts';

test('a seller maps a column, settles the dates and imports a file from Excel', async ({ page, baseURL }) => {
  const shop = await openShop({ url: baseURL }, { at: '2031-01-20T15:00:00Z' });
  await shop.product(MONTHLY_PLAN);
  const text = [
    'Assinantes',
    'E-mail;Nome;Produto;Quanto paga;Próxima cobrança',
    `${newEmail()};Test Conceição;Monthly plan;R$ 39,90;03/02/2031`,
    `${newEmail()};Test Two;Monthly plan;R$ 49,90;05/02/2031`,
    'not an address;Test Three;Monthly plan;R$ 49,90;05/02/2031',
  ].join('\r\n');
  const upload = (name, buffer) =>
    page.getByLabel('Choose a CSV file').setInputFiles({ name, mimeType: 'text/csv', buffer });

  await signIn(page, shop.owner, '/imports');
  await upload('workbook.csv', Buffer.from('PK\x03\x04'));
  await expect(page.getByRole('alert')).toContainText('Save it as CSV');
  await expectAccessible(page);
  await upload('assinantes.csv', Buffer.from(text, 'latin1'));
  await expect(page.getByRole('button', { name: 'Import 0 rows' })).toBeDisabled();

  await page.getByLabel('Quanto paga').selectOption('Price');
  await page.getByLabel('Feb 3, 2031').check();
  await page.getByRole('button', { name: 'Update the preview' }).click();
  await expect(page.getByRole('row', { name: /Test Conceição/ })).toContainText('R$39.90 every month');
  await expect(page.getByRole('row', { name: /Refused/ })).toContainText('not a valid e-mail address');
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Import 2 rows' }).click();
  await expect(page.getByRole('dialog')).toContainText('Stop billing at your old provider');
  await page.getByRole('dialog').getByRole('button', { name: 'Import 2 rows' }).click();
  await expect(page.getByText('The import has finished.')).toBeVisible();
  const { subscriptions } = await shop.api.query(
    '{ subscriptions { nodes { nextBillingAt price { amount } } } }',
  );
  expect(subscriptions.nodes).toEqual([
    { nextBillingAt: '2031-02-05T15:00:00.000Z', price: { amount: 4990 } },
    { nextBillingAt: '2031-02-03T15:00:00.000Z', price: { amount: 3990 } },
  ]);
});
