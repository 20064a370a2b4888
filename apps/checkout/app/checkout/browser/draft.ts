import { post, valuesOf } from '../../payment/browser/dom.ts';
import { withoutPrefill } from '../prefill.ts';

const TYPING_PAUSE_MS = 1000;

/** Saves what is typed, for a reload and for cart recovery. Card fields have no name, so they are never in it. */
export function keepDraft(form: HTMLFormElement, shown: () => unknown): void {
  let pause = 0;
  let saved: Record<string, string> = {};

  async function save(): Promise<void> {
    if (!pause) return;
    clearTimeout(pause);
    pause = 0;
    // What was typed for another method is kept too.
    saved = { ...saved, ...valuesOf(form) };
    await post(form.action.replace(/pay$/, 'draft'), { shown: shown(), values: saved }, { keepalive: true });
    // From now on a reload should show what was typed, not what the link suggested.
    history.replaceState(null, '', withoutPrefill(location.href));
  }

  // A lost draft is not worth troubling the buyer with: the next keystroke saves it again.
  const saveQuietly = (): void => void save().catch(() => undefined);
  form.addEventListener('input', () => {
    clearTimeout(pause);
    pause = window.setTimeout(saveQuietly, TYPING_PAUSE_MS);
  });
  form.addEventListener('change', saveQuietly);
  document.addEventListener('visibilitychange', saveQuietly);
}
