import { defineConfig } from '@playwright/test';
import { findOrInstallChromium } from './e2e/support/chromium.ts';

export default defineConfig({
  testDir: 'e2e/journeys',
  testMatch: '**/*.spec.ts',
  globalSetup: './e2e/support/journeys-setup.ts',
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    baseURL: process.env.PAGGO_E2E_URL,
    locale: 'en-US',
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: await findOrInstallChromium() },
  },
});
