import { pickLocale } from '@paggo/core/locale';
import { runChallenge } from '../../payment/browser/challenge.ts';
import { byId, configIn, post } from '../../payment/browser/dom.ts';
import type { StateReply, WatchConfig } from '../view.ts';

const EAGER_FOR_MS = 5 * 60_000;

const config = configIn<WatchConfig>('watch');
const locale = pickLocale(document.documentElement.lang);

async function lookForChange(): Promise<void> {
  const response = await fetch(config.stateUrl);
  const { state, next }: StateReply = await response.json();
  if (state !== config.state) location.replace(next);
}

function poll(): void {
  const isEager = config.state !== 'boleto' && performance.now() < EAGER_FOR_MS;
  setTimeout(
    async () => {
      // A failed look is made up for by the next.
      if (!document.hidden) await lookForChange().catch(() => undefined);
      poll();
    },
    isEager ? 1500 : 10_000,
  );
}

function countDown(timer: HTMLElement): void {
  // From the server's clock, since a device's can be wrong.
  const end = Date.now() + Number(timer.dataset.seconds) * 1000;
  const tick = (): void => {
    const left = Math.max(0, Math.round((end - Date.now()) / 1000));
    timer.textContent = [Math.floor(left / 60), left % 60]
      .map((part) => String(part).padStart(2, '0'))
      .join(':');
  };
  tick();
  setInterval(tick, 1000);
}

function copyOnClick(button: HTMLButtonElement): void {
  const showCopied = (copied: boolean): void => {
    for (const [place, face] of button.querySelectorAll('span').entries())
      face.hidden = copied === (place === 0);
  };
  button.addEventListener('click', async () => {
    try {
      await navigator.clipboard.writeText(button.value);
    } catch {
      // In-app browsers, and pages on plain HTTP, have no clipboard API.
      getSelection()?.selectAllChildren(byId('code'));
      if (!document.execCommand('copy')) return;
    }
    showCopied(true);
    setTimeout(() => showCopied(false), 2500);
  });
}

function challengeOnClick(button: HTMLButtonElement, challenge: NonNullable<WatchConfig['challenge']>): void {
  button.addEventListener('click', async () => {
    button.hidden = true;
    try {
      const answer = await runChallenge(challenge, locale);
      if ('next' in answer) location.replace(answer.next);
      else location.reload();
    } catch {
      button.hidden = byId('confirm-error').hidden = false;
    }
  });
}

const timer = document.getElementById('countdown');
const copy = document.querySelector<HTMLButtonElement>('#copy');
if (timer) countDown(timer);
if (copy) copyOnClick(copy);
if (config.challenge) challengeOnClick(byId('confirm'), config.challenge);
poll();

// A buyer who comes back from their bank's app has probably just paid, so the gateway is asked at once.
document.addEventListener('visibilitychange', () => {
  if (!document.hidden)
    post(config.checkUrl, { locale })
      .then(lookForChange)
      .catch(() => undefined);
});
