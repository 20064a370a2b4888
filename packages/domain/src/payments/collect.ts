import { mayTryElsewhere } from '@paggo/core/card-retries';
import type { Merchant } from '@paggo/db';
import type { Outcome } from '@paggo/gateways/port';
import { adapterFor } from '../gateways/connection.ts';
import { recordCall } from '../gateways/health.ts';
import type { OrderFile } from '../orders/order-file.ts';
import type { Deps } from '../platform/deps.ts';
import { newId } from '../platform/ids.ts';
import type { Attempt } from './attempt.ts';
import { buyerSide, callGateway } from './call-gateway.ts';
import { cardAt } from './card-source.ts';
import { keepToken } from './saved-cards.ts';
import { settlePayment } from './settle-payment.ts';

/** Only when it is certain that nothing was taken. An unknown outcome never moves on. */
function mayFailOver(
  outcome: Outcome,
  { collection: { card }, payment }: Attempt,
  declines: number,
): boolean {
  if (outcome.kind === 'unavailable') return true;
  if (outcome.kind !== 'declined') return false;
  if (payment.method !== 'CARD') return true;
  return mayTryElsewhere(outcome) && (card?.kind !== 'saved' || declines < card.triesLeft);
}

/** Gives a newly saved card a token at the other accounts that it was typed for, so that renewals can fail over. */
async function saveCardElsewhere(
  deps: Deps,
  merchant: Merchant,
  attempt: Attempt,
  order: OrderFile,
): Promise<void> {
  const { collection, payment } = attempt;
  const savedCardId = order.payments.find(({ id }) => id === payment.id)?.savedCardId;
  if (!payment.saveCard || payment.cardForUpsellOnly || !savedCardId) return;
  const spent = order.payments
    .filter(({ requestKey, status }) => requestKey === payment.requestKey && status !== 'UNAVAILABLE')
    .map(({ gatewayAccountId }) => gatewayAccountId);
  const others = collection.route.usable.filter(({ id, savesCards }) => savesCards && !spent.includes(id));

  await Promise.all(
    others.map(async ({ account }) => {
      const card = cardAt(collection.card, account.id);
      if (card.kind !== 'new') return;
      const outcome = await adapterFor(deps, account).saveCard({
        ...buyerSide(deps, merchant, attempt, account.id),
        paymentId: newId('chk'),
        card,
        currency: payment.currency,
        // A card check takes no money, so there is nothing to find after a crash.
        checkpoint: async () => {},
      });
      if (outcome.kind !== 'approved' || !outcome.storedCard) return;
      await keepToken(deps.db, { id: savedCardId, merchantId: merchant.id }, account.id, outcome.storedCard);
    }),
  );
}

/** Runs an opened attempt to its outcome, and the next ones for as long as failing over is safe. Gives each outcome. */
export async function collect(deps: Deps, merchant: Merchant, first: Attempt): Promise<Outcome['kind'][]> {
  // Neither health figures nor spare tokens are worth failing a buyer's request for.
  const carryOn = (error: unknown): void =>
    deps.log.warn({ err: error, orderId: first.order.id }, 'a side task of a payment failed');
  const outcomes: Outcome['kind'][] = [];
  for (let attempt = first; ; ) {
    const started = performance.now();
    const outcome = await callGateway(deps, merchant, attempt);
    const latencyMs = Math.round(performance.now() - started);
    outcomes.push(outcome.kind);
    const declines = outcomes.filter((kind) => kind === 'declined').length;

    const failOverFrom: Attempt | undefined = mayFailOver(outcome, attempt, declines) ? attempt : undefined;
    const settled = await settlePayment(deps, merchant, attempt.payment, outcome, {
      latencyMs,
      failOverFrom,
    });
    await recordCall(deps, merchant, attempt.account, outcome, latencyMs).catch(carryOn);
    if (outcome.kind === 'approved')
      await saveCardElsewhere(deps, merchant, attempt, settled.order).catch(carryOn);
    if (!settled.next) return outcomes;
    attempt = settled.next;
  }
}
