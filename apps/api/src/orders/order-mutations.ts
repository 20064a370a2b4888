import { enterDispute } from '@paggo/domain/disputes/enter-dispute';
import { settleByHand } from '@paggo/domain/payments/settle-by-hand';
import { refundOrder } from '@paggo/domain/refunds/refund-order';
import { settleRefundByHand } from '@paggo/domain/refunds/settle-by-hand';
import { builder } from '../builder.ts';
import { refusals } from '../types/errors.ts';
import { DisputeStatusEnum } from './refund.ts';

const RefundOrderInput = builder.inputType('RefundOrderInput', {
  fields: (t) => ({
    orderId: t.id({ required: true, description: 'A paid order.' }),
    idempotencyKey: t.string({
      required: true,
      description: 'A repeat with the same key refunds nothing more.',
    }),
    lineId: t.id({ description: 'Refunds this line alone, such as an order bump.' }),
    amount: t.field({ type: 'MinorUnits', description: 'Left out for all that remains.' }),
    reason: t.string({ description: "For the merchant's own records." }),
  }),
});

const SettlePaymentInput = builder.inputType('SettlePaymentInput', {
  fields: (t) => ({
    paymentId: t.id({ required: true, description: 'A payment whose status is UNKNOWN.' }),
    charged: t.boolean({
      required: true,
      description: "Whether the gateway's own panel shows the money as taken.",
    }),
    gatewayId: t.string({ description: "The gateway's id of the charge, if the payment has none yet." }),
  }),
});

const SettleRefundInput = builder.inputType('SettleRefundInput', {
  fields: (t) => ({
    paymentId: t.id({ required: true, description: 'An approved payment that `needsAttention`.' }),
    returned: t.boolean({
      required: true,
      description:
        'Whether the buyer has the money back. False ends an unconfirmed refund as failed, or else drops the reminder.',
    }),
  }),
});

const RecordDisputeInput = builder.inputType('RecordDisputeInput', {
  fields: (t) => ({
    paymentId: t.id({ required: true, description: 'An approved payment.' }),
    status: t.field({ type: DisputeStatusEnum, required: true, description: 'WON is final.' }),
    amount: t.field({ type: 'MinorUnits', description: 'Left out for all that was not refunded.' }),
    reason: t.string({ description: "The bank's reason. It is kept when the dispute is first recorded." }),
  }),
});

builder.mutationFields((t) => ({
  recordDispute: t.withAuth({ can: 'orders:write' }).prismaField({
    description:
      "Books a chargeback or its outcome, where the gateway's API does not show it: PagBank and Pagar.me. A repeat changes nothing.",
    type: 'Order',
    errors: refusals,
    args: { input: t.arg({ type: RecordDisputeInput, required: true }) },
    resolve: async (query, _root, { input }, { deps, actor }) =>
      deps.db.order.findUniqueOrThrow({ ...query, where: { id: await enterDispute(deps, actor, input) } }),
  }),
  refundOrder: t.withAuth({ can: 'orders:write' }).prismaField({
    description:
      'Refunds all or part of an order. Its subscription goes on. `refunded` rises once the gateway has confirmed.',
    type: 'Order',
    errors: refusals,
    args: { input: t.arg({ type: RefundOrderInput, required: true }) },
    resolve: async (query, _root, { input }, { deps, actor }) =>
      deps.db.order.findUniqueOrThrow({ ...query, where: { id: await refundOrder(deps, actor, input) } }),
  }),
  settleRefund: t.withAuth({ can: 'orders:write' }).prismaField({
    description:
      'Says by hand what became of a refund that the gateway has not confirmed, or could not make.',
    type: 'Order',
    errors: refusals,
    args: { input: t.arg({ type: SettleRefundInput, required: true }) },
    resolve: async (query, _root, { input }, { deps, actor }) =>
      deps.db.order.findUniqueOrThrow({
        ...query,
        where: { id: await settleRefundByHand(deps, actor, input) },
      }),
  }),
  settlePayment: t.withAuth({ can: 'orders:write' }).prismaField({
    description: 'Says by hand what became of a payment that has stayed unknown.',
    type: 'Order',
    errors: refusals,
    args: { input: t.arg({ type: SettlePaymentInput, required: true }) },
    resolve: async (query, _root, { input }, { deps, actor }) =>
      deps.db.order.findUniqueOrThrow({ ...query, where: { id: await settleByHand(deps, actor, input) } }),
  }),
}));
