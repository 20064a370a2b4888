import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { expectAccessible } from './admin.ts';
import { openShop } from './shop.ts';

/** Journeys of a buyer. Each fails if a page throws, or if its Content-Security-Policy blocks anything. */
export const test = base.extend({
  context: async ({ context }, use) => {
    const faults = [];
    context.on('weberror', (error) => faults.push(error.error().message));
    context.on(
      'console',
      (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()),
    );
    await use(context);
    expect(faults).toEqual([]);
  },
  newShop: ({ baseURL }, use) =>
    use((options = {}) =>
      openShop({ url: baseURL }, { at: '2031-04-01T15:00:00Z', name: 'Aurora Academy', ...options }),
    ),
});

export const PHONE = { width: 360, height: 780 };

export const heading = (page) => page.getByRole('heading', { level: 1 });

export const press = (page, name) =>
  page.getByRole('button', { name }).or(page.getByRole('link', { name })).click();

/** Runs axe, and fails if the page scrolls sideways. PAGGO_E2E_SHOTS names a folder to keep a picture in. */
export async function checkScreen(page, name) {
  const folder = process.env.PAGGO_E2E_SHOTS;
  if (folder) await page.screenshot({ path: join(folder, `${name}.png`), fullPage: true });
  await expectAccessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
}
