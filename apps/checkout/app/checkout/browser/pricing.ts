import { byId } from '../../payment/browser/dom.ts';
import type { PaymentForm } from '../../payment/browser/form.ts';
import { liveRegions, renderingAt } from '../../payment/browser/live.ts';
import { setFieldError } from '../../payment/browser/problems.ts';
import type { Problem } from '../../payment/protocol.ts';

const TYPING_PAUSE_MS = 600;

/** Keeps the totals in step with the coupon and the bumps. Every amount is the server's. */
export class Pricing {
  readonly #replaceLive = liveRegions();
  readonly #coupon = byId<HTMLInputElement>('couponCode');
  readonly #form: () => PaymentForm;
  /** The query that the page now shows. A browser may have restored other values into the inputs. */
  #priced = this.#query('defaultValue', 'defaultChecked');
  #latest: Promise<void> = Promise.resolve();

  /** Make it before the form's script changes anything, as it remembers what the server rendered. */
  constructor(form: () => PaymentForm) {
    this.#form = form;
    let pause = 0;
    const update = (): void => void this.update().catch(() => undefined);
    this.#coupon.addEventListener('input', () => {
      clearTimeout(pause);
      pause = window.setTimeout(update, TYPING_PAUSE_MS);
    });
    this.#coupon.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter') return;
      event.preventDefault();
      update();
    });
    for (const bump of this.#bumps()) bump.addEventListener('change', update);
    addEventListener('pageshow', update);
  }

  #bumps(): HTMLInputElement[] {
    return [...document.querySelectorAll<HTMLInputElement>('[name=bump]')];
  }

  #query(text: 'value' | 'defaultValue' = 'value', tick: 'checked' | 'defaultChecked' = 'checked'): string {
    const ticked = this.#bumps().filter((bump) => bump[tick]);
    const pairs = [['coupon', this.#coupon[text].trim()], ...ticked.map(({ value }) => ['bump', value])];
    return String(new URLSearchParams(pairs));
  }

  get #refusal(): string {
    return byId('coupon-verdict').dataset.refusal ?? '';
  }

  /** One request at a time, so that an older answer never replaces a newer. */
  update({ evenIfSame = false } = {}): Promise<void> {
    const reprice = async (): Promise<void> => {
      const query = this.#query();
      if (query !== this.#priced || evenIfSame) {
        const html = await renderingAt(`?${query}&lang=${this.#form().config.locale}`);
        if (!html) return location.reload();
        this.#replaceLive(html);
        this.#priced = query;
        this.#form().show();
        this.#keepInAddress(query);
      }
      if (query === this.#query()) setFieldError('couponCode', this.#refusal);
    };
    this.#latest = this.#latest.then(reprice, reprice);
    return this.#latest;
  }

  /** So that a reload shows the same basket. */
  #keepInAddress(query: string): void {
    const url = new URL(location.href);
    for (const name of ['coupon', 'cupom', 'bump']) url.searchParams.delete(name);
    for (const [name, value] of new URLSearchParams(query)) if (value) url.searchParams.append(name, value);
    history.replaceState(null, '', url);
  }

  /** A buyer pays only a total that stood on the page when they pressed the button. */
  async confirm(): Promise<Problem | null> {
    const shown = (): string => JSON.stringify(this.#form().config.shown);
    const before = shown();
    await this.update();
    if (this.#refusal) return { fields: { couponCode: this.#refusal } };
    return shown() === before ? null : { message: this.#form().config.complaints.totalUpdated };
  }
}
