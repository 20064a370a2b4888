import { expect, test } from '@playwright/test';
import { expectAccessible, signIn, visit } from '../support/admin.ts';
import { MONTHLY_PLAN, openShop } from '../support/shop.ts';

test('a merchant reads the dashboard and every report', async ({ page }) => {
  const shop = await openShop({ url: process.env.PAGGO_E2E_URL }, { at: '2031-03-10T15:00:00Z' });
  const stat = (name) => page.getByRole('group', { name, exact: true });
  const card = (name) => page.getByRole('region', { name, exact: true });
  const openTab = (name) =>
    page.getByRole('navigation', { name: 'Reports' }).getByRole('link', { name }).click();

  await test.step('an empty shop has no made-up rates', async () => {
    await signIn(page, shop.owner);
    await expect(page.getByText('No transactions yet')).toBeVisible();
    await expect(stat('Churn, 30 days')).toContainText('—');
  });

  const [course, plan] = [await shop.product(), await shop.product(MONTHLY_PLAN)];
  const attribution = { utmSource: '<b>ads</b>' };
  const { id } = await shop.visitor.mutate(
    'startCheckout',
    { productId: course.id, attribution },
    '... on CheckoutSession { id }',
  );
  await shop.buy(course, { checkoutSessionId: id });
  await shop.advance({ days: 1 });
  await shop.buy(plan);
  const { subscription } = await shop.buy(plan);
  await shop.api.mutate('cancelSubscription', {
    subscriptionId: subscription.id,
    immediately: true,
    category: 'NOT_USING',
  });
  await shop.checkout(course);
  const [{ id: chargeId }] = await shop.simulator.charges();
  await shop.simulator.control(`/charges/${chargeId}/dispute`, {});
  await shop.advance();

  await test.step('the dashboard compares with yesterday, and shows formulas and what needs attention', async () => {
    await visit(page, '/');
    await expect(stat('Sales today')).toContainText('2+100%vs. 1, yesterday');
    await expect(stat('Revenue today')).toContainText('-R$0.10');
    await expect(stat('MRR')).toContainText('R$49.90');
    await expect(stat('Conversion, 30 days')).toContainText('75%');
    await expect(card('Needs attention')).toContainText('1 dispute is open');
    await expect(card('Gateway health')).toContainText('Healthy');
    await expect(card('Latest transactions').getByRole('row')).toHaveCount(4);
    await stat('Churn, 30 days').getByRole('button').click();
    await expect(page.getByRole('dialog')).toContainText('Subscribers lost ÷');
    await expectAccessible(page);
    await page.keyboard.press('Escape');
  });

  await test.step('the revenue report keeps its period in the address', async () => {
    await page.getByRole('link', { name: 'Open reports' }).click();
    await expect(stat('Net revenue')).toContainText('R$99.80');
    await expectAccessible(page);
    await page.getByLabel('From', { exact: true }).fill('2031-03-12');
    await expect(page.getByText('These dates were not used')).toBeVisible();
    await page.getByLabel('From', { exact: true }).fill('2031-03-11');
    await expect(stat('Payments')).toContainText('R$99.80');
    await expect(page).toHaveURL(/from=2031-03-11/);
    await page.getByRole('link', { name: 'Clear filters' }).click();
    await expect(stat('Payments')).toContainText('R$199.70');
  });

  await test.step('the other reports', async () => {
    await openTab('Checkout');
    await expect(card('Funnel')).toContainText('Conversion: 75%');
    await expect(card('Approval and latency')).toContainText('100%');
    await expectAccessible(page);
    await openTab('Subscriptions');
    await expect(stat('LTV')).toContainText('R$99.80');
    await expect(card('Reasons to cancel')).toContainText('Not using it');
    await expectAccessible(page);
    await openTab('Origins');
    await expect(card('Sales by source')).toContainText('<b>ads</b>');
    await expect(card('Customers by country')).toContainText('Brazil3');
    await page.setViewportSize({ width: 375, height: 740 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(375);
    await expectAccessible(page);
  });
});
