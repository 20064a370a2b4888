import { byId } from '../../payment/browser/dom.ts';
import { PaymentForm } from '../../payment/browser/form.ts';
import { announce, type StepEvent } from '../../tracking/events.ts';
import { keepDraft } from './draft.ts';
import { Pricing } from './pricing.ts';

const pricing = new Pricing(() => form);

const form: PaymentForm = new PaymentForm({
  async beforePay() {
    const problem = await pricing.confirm();
    if (problem) return problem;
    for (const step of ['checkout_initiate', 'checkout_payment', 'checkout_submit'] as const) report(step);
    return null;
  },
  async onProblem({ declined, stale }) {
    if (declined) report('checkout_declined');
    if (stale) await pricing.update({ evenIfSame: true }).catch(() => undefined);
  },
});

function report(event: StepEvent): void {
  announce({ event, total: form.config.total });
}

keepDraft(form.element, () => form.config.shown);
form.element.addEventListener('input', ({ target }) => {
  report('checkout_initiate');
  if (target instanceof Node && byId('ways').contains(target)) report('checkout_payment');
});
