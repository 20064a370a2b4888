import { execFile } from 'node:child_process';
import { tmpdir } from 'node:os';
import { promisify } from 'node:util';
import { findOrInstallChromium } from '../support/chromium.ts';
import { openShop, TRIAL_PLAN } from '../support/shop.ts';
import { percentile } from './load.ts';

const LIGHTHOUSE = 'lighthouse@12.8.2';
const FLAGS = ['--only-categories=performance', '--output=json', '--quiet', '--no-enable-error-reporting'];
const BROWSER = '--chrome-flags=--headless --no-sandbox --disable-background-networking';

async function audit(url, env, triesLeft = 3) {
  const args = ['exec', '--yes', '--ignore-scripts', '--', LIGHTHOUSE, url, ...FLAGS, BROWSER];
  try {
    const { stdout } = await promisify(execFile)('npm', args, { env, cwd: tmpdir(), maxBuffer: 2 ** 26 });
    return JSON.parse(stdout).audits;
  } catch (error) {
    // Chrome now and then starts its trace too late, and Lighthouse asks to be run again.
    if (triesLeft > 1 && error.stderr?.includes('NO_NAVSTART')) return audit(url, env, triesLeft - 1);
    throw new Error(`Lighthouse failed: ${error.stderr ?? error.message}`);
  }
}

/** The median of five Lighthouse runs, with its default mobile throttling. */
export async function checkoutPage(bench) {
  const shop = await openShop(bench);
  const { checkoutUrl } = await shop.product(TRIAL_PLAN);
  const env = { ...process.env, CHROME_PATH: await findOrInstallChromium() };
  const runs = [];
  while (runs.length < 5) runs.push(await audit(checkoutUrl, env));
  const values = (name) => runs.map((audits) => audits[name].numericValue);
  return {
    lcpMs: percentile(values('largest-contentful-paint'), 0.5),
    lcpOfEachMs: values('largest-contentful-paint').map(Math.round),
    layoutShift: Math.max(...values('cumulative-layout-shift')),
  };
}
