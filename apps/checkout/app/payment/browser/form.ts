import { type Plan, planOf } from '../plan.ts';
import type { Answer, CardToken, FormConfig, Problem } from '../protocol.ts';
import { buyerOf, checkInput } from './buyer.ts';
import { CardEntry } from './card-entry.ts';
import { runChallenge } from './challenge.ts';
import { byId, configIn, post, valuesOf } from './dom.ts';
import { clearProblems, setFieldError, showProblem } from './problems.ts';

export interface FormHooks {
  /** Runs once the inputs are valid. A problem stops the payment. */
  beforePay?(): Promise<Problem | null>;
  /** Runs before a problem is shown. */
  onProblem?(problem: Problem): Promise<void>;
}

function newKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}

/** Drives the markup of `PaymentForm`. */
export class PaymentForm {
  readonly element = byId<HTMLFormElement>('payment');
  readonly #hooks: FormHooks;
  readonly #cards = new CardEntry(() => this.config);
  /** The accounts that could not take a typed card on this page. */
  #failed: string[] = [];
  /** Kept until the server has answered, so that pressing again after a lost reply repeats the same request. */
  #idempotencyKey = newKey();

  constructor(hooks: FormHooks = {}) {
    this.#hooks = hooks;
    const form = this.element;
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      void this.#submit();
    });
    form.addEventListener('change', ({ target }) => {
      if (target instanceof HTMLInputElement && target.type === 'radio') this.show();
    });
    form.addEventListener('input', ({ target }) => {
      if (target instanceof HTMLElement && target.id) setFieldError(target.id.replace(/-slot$/, ''), '');
    });
    form.addEventListener('focusout', ({ target, relatedTarget }) => {
      // An error that appeared now would push the button from under the pointer. Submitting checks it anyway.
      const leavesForField = relatedTarget instanceof HTMLElement && relatedTarget.matches('.input');
      if (target instanceof HTMLInputElement && target.value) this.#leave(target, leavesForField);
    });
    // A page that comes back from the browser's cache may be for something that is paid by now.
    addEventListener('pageshow', ({ persisted }) => persisted && location.reload());
    this.show();
  }

  get config(): FormConfig {
    return configIn('payment-config');
  }

  get #plan(): Plan {
    const checked = (name: string): string | null =>
      this.element.querySelector<HTMLInputElement>(`[name=${name}]:checked`)?.value || null;
    return planOf(
      this.config,
      { method: checked('method'), savedCardId: checked('savedCardId') },
      this.#failed,
    );
  }

  /** Brings the visible parts into line with the buyer's choice and the server's offer. */
  show(): void {
    const { way, parts, setups, fields, maxInstallments } = this.#plan;
    byId('ways').hidden = !way;
    byId<HTMLButtonElement>('pay').disabled = 'blocked' in byId('payment-config').dataset;
    for (const part of this.element.querySelectorAll<HTMLElement>('[data-part]')) {
      part.hidden = !parts.includes(part.dataset.part ?? '');
      if (part instanceof HTMLFieldSetElement) part.disabled = part.hidden;
    }
    byId<HTMLInputElement>('phone').required = fields.includes('PHONE');
    if (parts.includes('installments')) this.#limitInstallments(maxInstallments);

    const [first] = setups;
    if (!first?.hostedFields) return;
    this.#cards.mount(first).catch(() => {
      if (!this.#moveOn([first.gatewayAccountId]))
        showProblem({ message: this.config.complaints.gatewayDown });
    });
  }

  #limitInstallments(most: number): void {
    const select = byId<HTMLSelectElement>('installments');
    if (Number(select.value) > most) select.value = String(most);
    for (const option of select.options) option.hidden = option.disabled = Number(option.value) > most;
  }

  /** Swaps the card fields for the next gateway's. False when none is left, and then these stay. */
  #moveOn(accountIds: string[]): boolean {
    const failed = [...this.#failed, ...accountIds];
    if (planOf(this.config, { method: 'CARD', savedCardId: null }, failed).setups.length === 0) return false;
    this.#failed = failed;
    this.show();
    return true;
  }

  #leave(input: HTMLInputElement, mayComplain: boolean): void {
    const complaint = checkInput(input);
    if (complaint && mayComplain) setFieldError(input.id, this.config.complaints[complaint]);
    const holder = byId<HTMLInputElement>('card-holder');
    // The name on the card follows the buyer's, until they type one of its own.
    if (input.id === 'name') holder.defaultValue = input.value;
  }

  #check(plan: Plan): Problem | null {
    const fields = this.#cards.complaints(plan.setups);
    for (const input of this.element.querySelectorAll<HTMLInputElement>('.input[name]:enabled')) {
      const complaint = checkInput(input);
      if (complaint) fields[input.id] = this.config.complaints[complaint];
    }
    return Object.keys(fields).length > 0 ? { fields } : null;
  }

  async #cardTokens({ setups }: Plan, values: Record<string, string>): Promise<CardToken[] | Problem> {
    if (setups.length === 0) return [];
    const buyer = buyerOf(values);
    const holderName = byId<HTMLInputElement>('card-holder').value.trim() || buyer.name;
    const purchase = {
      ...this.config.total,
      buyer,
      holderName,
      installments: Number(values.installments ?? 1),
    };
    return this.#cards.tokenise(setups, purchase, values.phone ?? '');
  }

  async #pay(plan: Plan): Promise<Answer> {
    const problem = this.#check(plan) ?? (await this.#hooks.beforePay?.());
    if (problem) return { problem };
    const { locale, shown, total } = this.config;
    const values = valuesOf(this.element);
    const cardTokens = await this.#cardTokens(plan, values);
    if (!Array.isArray(cardTokens)) return { problem: cardTokens };
    const answer = await post<Answer>(this.element.action, {
      ...{ locale, shown, values, cardTokens },
      idempotencyKey: this.#idempotencyKey,
      currency: total.currency,
      method: plan.way?.method ?? null,
      savedCardId: plan.way?.savedCardId ?? null,
    });
    this.#idempotencyKey = newKey();
    return 'challenge' in answer ? runChallenge(answer.challenge, locale) : answer;
  }

  async #submit(): Promise<void> {
    const form = this.element;
    if (form.getAttribute('aria-busy') === 'true' || byId<HTMLButtonElement>('pay').disabled) return;
    form.setAttribute('aria-busy', 'true');
    clearProblems(form);
    const plan = this.#plan;
    const { complaints } = this.config;
    const answer = await this.#pay(plan).catch((): Answer => ({ problem: { message: complaints.offline } }));
    // It stays busy until the next page is there.
    if ('next' in answer) return location.assign(answer.next);

    if ('problem' in answer) {
      const { problem } = answer;
      await this.#hooks.onProblem?.(problem);
      const tried = plan.setups.map((setup) => setup.gatewayAccountId);
      const swapped = problem.outage && tried.length > 0 && this.#moveOn(tried);
      showProblem(swapped ? { message: complaints.retypeCard } : problem);
    }
    form.removeAttribute('aria-busy');
  }
}
