import type { Charge } from '../accounts/charge.ts';
import { html } from './html.ts';
import { scriptOf } from './script.ts';

const STYLE = `
body { display: grid; place-items: center; min-height: 100dvh; margin: 0; color: #1a1f36; background: #fff;
  font: 15px/1.5 system-ui, sans-serif; }
main { display: grid; gap: 12px; width: min(320px, 100vw - 48px); }
h1, p { margin: 0; }
h1 { font-size: 20px; }
p { color: #566074; }
button { padding: 11px; border: 1px solid #c9cedb; border-radius: 8px; color: inherit; background: #fff;
  font: inherit; font-weight: 600; cursor: pointer; }
button[value='pass'] { margin-top: 12px; border-color: #5443d6; color: #fff; background: #5443d6; }`;

/** Runs in the bank's page. It ends the challenge through the same control that a test would call. */
function runChallenge(): void {
  const {
    account = '',
    charge = '',
    returnUrl = '',
  } = Object.fromEntries(new URLSearchParams(location.search));
  for (const button of document.querySelectorAll('button')) {
    button.addEventListener('click', async () => {
      const path = `/accounts/${encodeURIComponent(account)}/charges/${encodeURIComponent(charge)}/authenticate`;
      const ok = button.value === 'pass';
      const response = await fetch(path, { method: 'POST', body: JSON.stringify({ ok }) });
      if (/^https?:\/\//.test(returnUrl)) location.assign(returnUrl);
      else parent.postMessage({ status: 'COMPLETE', passed: ok && response.ok }, '*');
    });
  }
}

function subjectOf({ amount, currency }: Charge): string {
  if (amount === 0) return 'the use of';
  const format = new Intl.NumberFormat('en', { style: 'currency', currency });
  const decimals = format.resolvedOptions().maximumFractionDigits ?? 2;
  return `a payment of ${format.format(amount / 10 ** decimals)} with`;
}

export function challengePage(charge: Charge): string {
  const main = html`<main>
<h1>Sandbox Bank</h1>
<p>A real bank would now ask you to confirm ${subjectOf(charge)} the card ending in ${charge.card?.last4}.
Choose how the check ends.</p>
<button value="pass">Complete authentication</button>
<button value="fail">Fail authentication</button>
</main>`;
  return `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>3-D Secure</title>
<meta name="viewport" content="width=device-width, initial-scale=1"><style>${STYLE}</style></head>
<body>${main.source}<script>${scriptOf(runChallenge)}</script></body></html>`;
}
