import { boletoDates } from '@paggo/core/brazil/deadlines';
import type { Merchant } from '@paggo/db';
import type { ChargeMethod, Checkpoint, Attempt as GatewayAttempt, Outcome } from '@paggo/gateways/port';
import { storedBuyer } from '../customers/buyer.ts';
import { adapterFor } from '../gateways/connection.ts';
import type { Deps } from '../platform/deps.ts';
import { orderUrl } from '../platform/links.ts';
import type { Attempt } from './attempt.ts';
import { cardAt } from './card-source.ts';

async function saveCheckpoint(deps: Deps, { payment }: Attempt, state: Checkpoint): Promise<void> {
  const { count } = await deps.db.payment.updateMany({
    where: { id: payment.id, status: 'PROCESSING' },
    data: { ...state, resume: state.resume && deps.vault.seal(state.resume), checkpointAt: deps.realNow() },
  });
  if (count === 0) throw new Error(`Payment ${payment.id} was closed before it reached the gateway.`);
}

/** What every call to a gateway says about the buyer. */
export function buyerSide(
  deps: Deps,
  merchant: Merchant,
  { order, payment }: Attempt,
  accountId: string,
): Pick<GatewayAttempt, 'buyer' | 'returnUrl' | 'now'> {
  const known = order.customer.gatewayCustomers.find(
    ({ gatewayAccountId }) => gatewayAccountId === accountId,
  );
  return {
    buyer: {
      ...storedBuyer.parse(order.buyer),
      id: order.customerId,
      gatewayCustomerId: known?.gatewayId ?? null,
      ip: payment.ip,
    },
    returnUrl: orderUrl(deps.site, merchant, order),
    now: payment.createdAt,
  };
}

function chargeMethod({ collection, order, payment }: Attempt): ChargeMethod {
  if (payment.method === 'PIX') return { method: 'PIX', expiresAt: payment.expiresAt ?? payment.createdAt };
  if (payment.method === 'BOLETO')
    return { method: 'BOLETO', dueDate: boletoDates(payment.createdAt, order.dueAt).dueDate };
  const { cycle } = order;
  return {
    method: 'CARD',
    card: cardAt(collection.card, payment.gatewayAccountId),
    installments: payment.installments,
    save: payment.saveCard,
    unattended: collection.need.unattended,
    // A trial's order bump is the charge that its renewals will quote as their first.
    recurring:
      cycle !== null
        ? {
            reference: order.subscriptionId ?? order.id,
            cycle: Math.max(cycle, 1),
            afterTrial: cycle === 1 && order.kind === 'RENEWAL',
          }
        : null,
  };
}

/** Step two of a payment, outside any transaction. */
export async function callGateway(deps: Deps, merchant: Merchant, attempt: Attempt): Promise<Outcome> {
  const { account, order, payment } = attempt;
  let mayHaveCharged = false;
  try {
    const adapter = adapterFor(deps, account);
    const common: GatewayAttempt = {
      ...buyerSide(deps, merchant, attempt, account.id),
      paymentId: payment.id,
      async checkpoint(state) {
        await saveCheckpoint(deps, attempt, state);
        mayHaveCharged = true;
      },
    };
    const pay = chargeMethod(attempt);
    if (payment.amount === 0n && pay.method === 'CARD' && pay.card.kind === 'new') {
      return await adapter.saveCard({ ...common, card: pay.card, currency: payment.currency });
    }
    return await adapter.charge({
      ...common,
      amount: { amount: Number(payment.amount), currency: payment.currency },
      description: order.lines.map((line) => line.description).join(' + '),
      sellerName: merchant.name,
      pay,
    });
  } catch (error) {
    deps.log.error({ err: error, paymentId: payment.id }, 'a gateway call broke off');
    const message = 'The call to the gateway broke off on our side.';
    return mayHaveCharged ? { kind: 'unknown', message } : { kind: 'unavailable', cause: 'outage', message };
  }
}
