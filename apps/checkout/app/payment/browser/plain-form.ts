import { PaymentForm } from './form.ts';
import { liveRegions, renderingAt } from './live.ts';

const replaceLive = liveRegions();

const form = new PaymentForm({
  async onProblem({ stale }) {
    const html = stale && (await renderingAt(location.href).catch(() => null));
    if (!html) return;
    replaceLive(html);
    form.show();
  },
});
