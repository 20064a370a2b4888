import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';

/** Opens an admin page, such as `/orders`, and waits until it answers to clicks. */
export async function visit(page, path) {
  await page.goto(`/admin${path}`);
  await page.locator('html[data-hydrated]').waitFor();
}

/** Signs in as `user`, such as `shop.owner`, and opens an admin page. */
export async function signIn(page, user, path = '/') {
  const url = new URL(process.env.PAGGO_E2E_URL);
  const response = await page.request.post('/admin/sign-in', {
    form: { intent: 'signIn', email: user.email, password: user.password },
    headers: { origin: url.origin },
    maxRedirects: 0,
  });
  expect(response.status(), 'signing in').toBe(302);
  await visit(page, path);
}

/** Fails on anything that axe finds serious or critical. */
export async function expectAccessible(page) {
  // A toast fades in and out, and meanwhile has little contrast. No script, axe included, runs in a sandboxed frame.
  const { violations } = await new AxeBuilder({ page })
    .exclude('[data-sonner-toaster]')
    .exclude('iframe[sandbox]')
    .analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`)).toEqual([]);
}
