import { isPayable } from '@paggo/core/states';
import { z } from 'zod';
import { fieldsGiven, storedBuyer, withDetailsOf } from '../customers/buyer.ts';
import { buyerInput } from '../customers/buyer-input.ts';
import { ROUTABLE_ACCOUNTS } from '../gateways/routing.ts';
import { lockOrder, updateOrder } from '../orders/order-file.ts';
import { change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { id, optional, parseInput } from '../platform/input.ts';
import { notFound, refuseField } from '../platform/refusal.ts';
import {
  clearWayForAttempt,
  mustWait,
  type Payer,
  paymentFields,
  startBuyerPayment,
} from './buyer-payment.ts';
import { collectWithinLimits } from './try-limits.ts';

const payOrderInput = z.object({
  ...paymentFields,
  accessKey: id,
  customer: optional(buyerInput),
  expectedTotal: optional(z.number()),
});

/** Pays a subscription's due or overdue order from its link, by any method. A new card takes over the renewals. */
export async function payOrder(deps: Deps, raw: unknown, payer: Payer): Promise<string> {
  const input = parseInput(payOrderInput, raw);
  const found = await deps.db.order.findUnique({
    where: { accessKey: input.accessKey, kind: 'RENEWAL' },
    include: { payments: true, product: true, merchant: { include: ROUTABLE_ACCOUNTS } },
  });
  if (!found) throw notFound('accessKey', 'order of a subscription');
  const { merchant } = found;
  await clearWayForAttempt(deps, found.payments, input.idempotencyKey);

  const open = () =>
    change(deps, merchant, async (change) => {
      const order = await lockOrder(change, found.id);
      if (!isPayable(order.status) || mustWait(order, input.idempotencyKey)) return null;
      if (input.expectedTotal !== null && input.expectedTotal !== Number(order.total))
        throw refuseField(
          'TOTAL_CHANGED',
          'expectedTotal',
          `The total is now ${order.total}. Nothing was charged.`,
        );
      const buyer = withDetailsOf(storedBuyer.parse(order.buyer), input.customer);
      if (input.customer) await updateOrder(change, order, { buyer });
      return startBuyerPayment(change, order, input, payer, {
        accounts: merchant.gatewayAccounts,
        amounts: [Number(order.total)],
        installments: 1,
        savesCard: true,
        offersToSaveCard: false,
        buyerFields: fieldsGiven(buyer),
        preferredGateway: found.product.preferredGateway,
      });
    });

  const from = {
    ip: payer.ip,
    email: storedBuyer.parse(found.buyer).email,
    formId: found.id,
    accounts: merchant.gatewayAccounts,
  };
  await collectWithinLimits(deps, merchant, { ...input, ...from }, async () => ({ attempt: await open() }));
  return found.id;
}
