import { withoutPrefill } from '../../checkout/prefill.ts';
import { byId, configIn } from '../../payment/browser/dom.ts';
import type { CheckoutEvent, Report, TrackingConfig } from '../events.ts';
import { connect, type Send } from './networks.ts';

const REPEATABLE: CheckoutEvent[] = ['checkout_submit', 'checkout_declined'];

const config = configIn<TrackingConfig>('consent');
const question = byId('consent');
const consentKey = `paggo_consent_${config.sellerId}`;
const seen = new Set<CheckoutEvent>();
const waiting: Report[] = [];
let networks: Send[] | null = null;
let answer = stored(consentKey);

/** Reads a key, after writing it if a value is given. Storage can be switched off, and then nothing is remembered. */
function stored(key: string, value?: string): string | null {
  try {
    if (value) localStorage.setItem(key, value);
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

function flush(): void {
  byId<HTMLInputElement>('adConsent').value = answer ?? '';
  if (config.requireConsent && answer !== 'yes') return;
  if (!networks) history.replaceState(null, '', config.publicPath ?? withoutPrefill(location.href));
  networks ??= connect(config);
  for (const report of waiting.splice(0)) {
    // An order's page can be opened any number of times.
    const saleKey = report.event === 'checkout_success' && `paggo_reported_${report.orderId}`;
    if (saleKey && stored(saleKey)) continue;
    for (const send of networks) send(report);
    if (saleKey) stored(saleKey, 'yes');
  }
}

function track(report: Report): void {
  if (seen.has(report.event) && !REPEATABLE.includes(report.event)) return;
  seen.add(report.event);
  waiting.push(report);
  flush();
}

question.hidden = !config.requireConsent || answer !== null;
question.addEventListener('click', ({ target }) => {
  if (!(target instanceof HTMLButtonElement)) return;
  answer = target.value;
  stored(consentKey, answer);
  question.hidden = true;
  flush();
});
document.getElementById('privacy-choices')?.addEventListener('click', () => {
  question.hidden = false;
  question.querySelector('button')?.focus();
});
document.addEventListener('paggo:step', ({ detail }) => track({ ...config.report, ...detail }));
track(config.report);
