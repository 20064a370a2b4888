import { delayAfter, UNKNOWN_OUTCOME } from '@paggo/core/backoff';
import { after, DAY, SECOND } from '@paggo/core/calendar';
import type { GatewayAccount, GatewayWebhook, Merchant, Payment } from '@paggo/db';
import type { WebhookRequest } from '@paggo/gateways/port';
import { paymentRef } from '../payments/payment-ref.ts';
import { settlePayment } from '../payments/settle-payment.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { newId } from '../platform/ids.ts';
import { lookAgain, type NextLook } from '../platform/work.ts';
import { checkRefund } from '../refunds/watch-refund.ts';
import { adapterFor } from './connection.ts';

/** The server acts on a webhook at once. A workflow takes over if that has not happened by then. */
const HANDOVER = 15 * SECOND;
const KEEP_TRYING = 7 * DAY;

export type StoredWebhook = GatewayWebhook & { merchant: Merchant; gatewayAccount: GatewayAccount };

export type Receipt =
  { kind: 'stored'; webhook: StoredWebhook } | { kind: 'no-news' | 'forged' | 'no-account' };

function storable(text: string): string {
  return text.replaceAll('\0', '').slice(0, 300);
}

/** False for a repeat, and for word of a payment that is approved already, as most card sales bring. */
async function store({ db }: Deps, webhook: GatewayWebhook): Promise<boolean> {
  const { id, merchantId, gatewayAccountId, key, type, aboutPaymentOnly, gatewayId, paymentId } = webhook;
  const [row] = await db.$queryRaw<{ isNews: boolean }[]>`
    INSERT INTO gateway_webhooks
      (id, merchant_id, gateway_account_id, key, type, about_payment_only, gateway_id, payment_id, result, due_at, created_at)
    SELECT ${id}, ${merchantId}, ${gatewayAccountId}, ${key}, ${type}, ${aboutPaymentOnly}, ${gatewayId}, ${paymentId},
      CASE WHEN known THEN 'known' END, CASE WHEN NOT known THEN ${webhook.dueAt}::timestamptz END, ${webhook.createdAt}
    FROM (SELECT ${aboutPaymentOnly} AND EXISTS (
      SELECT FROM payments WHERE gateway_account_id = ${gatewayAccountId} AND gateway_id = ${gatewayId} AND status = 'APPROVED'
    ) AS known) hinted
    ON CONFLICT (gateway_account_id, key) DO NOTHING
    RETURNING due_at IS NOT NULL AS "isNews"`;
  return row?.isNews ?? false;
}

/** Authenticates and stores a gateway's notification. It is only a hint, so nothing else changes yet. */
export async function receiveWebhook(
  deps: Deps,
  slug: string,
  accountId: string,
  request: WebhookRequest,
): Promise<Receipt> {
  const account = await deps.db.gatewayAccount.findUnique({
    where: { id: accountId },
    include: { merchant: true },
  });
  if (!account || deps.gateways[account.gateway].slug !== slug) return { kind: 'no-account' };
  const hint = await adapterFor(deps, account).readWebhook(request);
  if (!hint) return { kind: 'forged' };

  const { merchant } = account;
  const now = merchantNow(deps, merchant);
  const webhook: GatewayWebhook = {
    id: newId('gwh'),
    merchantId: merchant.id,
    gatewayAccountId: account.id,
    key: storable(hint.key),
    type: storable(hint.type),
    aboutPaymentOnly: hint.about === 'payment',
    gatewayId: hint.gatewayId && storable(hint.gatewayId),
    paymentId: hint.paymentId && storable(hint.paymentId),
    attempts: 0,
    result: null,
    dueAt: after(now, HANDOVER),
    createdAt: now,
  };
  return (await store(deps, webhook))
    ? { kind: 'stored', webhook: { ...webhook, merchant, gatewayAccount: account } }
    : { kind: 'no-news' };
}

type Hinted = Payment & { refunds: { id: string }[] };

function findHinted(
  deps: Deps,
  { gatewayAccountId, gatewayId, paymentId }: GatewayWebhook,
): Promise<Hinted | null> {
  const names = [...(paymentId ? [{ id: paymentId }] : []), ...(gatewayId ? [{ gatewayId }] : [])];
  return deps.db.payment.findFirst({
    where: { gatewayAccountId, OR: names },
    include: { refunds: { where: { status: { in: ['PENDING', 'UNKNOWN'] } }, select: { id: true } } },
  });
}

/** Reads the payment from the gateway and applies what it says. Null when the gateway gave no answer. */
async function followHint(deps: Deps, webhook: StoredWebhook): Promise<string | null> {
  const { merchant, gatewayId } = webhook;
  const adapter = adapterFor(deps, webhook.gatewayAccount);
  let payment = await findHinted(deps, webhook);
  // A payment whose reply never came does not know the gateway's id for it.
  if (!payment && gatewayId && adapter.paymentIdOf) {
    const owner = await adapter.paymentIdOf(gatewayId);
    if (owner.kind === 'unknown') return null;
    payment = await findHinted(deps, { ...webhook, paymentId: owner.paymentId });
  }
  if (!payment) return 'foreign';
  if (payment.status === 'APPROVED' && webhook.aboutPaymentOnly) return 'known';

  for (const refund of payment.refunds) await checkRefund(deps, refund.id);
  const ref = { ...paymentRef(deps, merchant, payment), gatewayId: payment.gatewayId ?? gatewayId };
  const finding = await adapter.lookUp(ref);
  if (finding.kind === 'unknown' || finding.kind === 'unavailable') return null;
  // While an attempt's own request runs, any ending but money is left to it, as it may try the next gateway.
  const leftToItsRequest = payment.status === 'PROCESSING' && finding.kind !== 'approved';
  if (finding.kind !== 'absent' && !leftToItsRequest) await settlePayment(deps, merchant, payment, finding);
  return finding.kind;
}

export async function actOnWebhook(deps: Deps, webhook: StoredWebhook): Promise<NextLook> {
  const result = await followHint(deps, webhook);
  const now = merchantNow(deps, webhook.merchant);
  const waited = now.getTime() - webhook.createdAt.getTime();
  const dueAt =
    result === null && waited < KEEP_TRYING ? after(now, delayAfter(waited, UNKNOWN_OUTCOME)) : null;
  await deps.db.gatewayWebhook.updateMany({
    where: { id: webhook.id },
    data: { result: result ?? 'unanswered', dueAt, attempts: { increment: 1 } },
  });
  return lookAgain(deps, webhook.merchant, dueAt, 'Ask the gateway again');
}

export async function resumeWebhook(deps: Deps, webhookId: string): Promise<NextLook> {
  const webhook = await deps.db.gatewayWebhook.findUnique({
    where: { id: webhookId, dueAt: { not: null } },
    include: { merchant: true, gatewayAccount: true },
  });
  return webhook && actOnWebhook(deps, webhook);
}
