import { pay } from '@paggo/domain/checkout/pay';
import { payOrder } from '@paggo/domain/payments/pay-order';
import { builder } from '../builder.ts';
import { PaymentMethod } from '../types/enums.ts';
import { refusals } from '../types/errors.ts';
import { BuyerInput, CardTokenInput } from './buyer-inputs.ts';

const EXPECTED_TOTAL = {
  type: 'MinorUnits',
  description: 'The total that the buyer saw. If it no longer holds, nothing is charged.',
} as const;

const PayInput = builder.inputType('PayInput', {
  fields: (t) => ({
    checkoutSessionId: t.id({ required: true, description: 'From `startCheckout`.' }),
    idempotencyKey: t.string({
      required: true,
      description: 'A repeat with the same key makes no new attempt.',
    }),
    customer: t.field({ type: BuyerInput, required: true, description: 'Who is buying.' }),
    method: t.field({ type: PaymentMethod, required: true, description: 'How they pay.' }),
    cardTokens: t.field({
      type: [CardTokenInput],
      description: 'One for each gateway account that could tokenise the card.',
    }),
    savedCardId: t.id({ description: 'In place of tokens, for a buyer who is signed in.' }),
    saveCard: t.boolean({
      description: "Keep the card for later purchases. A subscription's card is always kept.",
    }),
    installments: t.int({ description: "Up to the product's maximum. 1 by default." }),
    bumpIds: t.idList({ description: "The ticked ones among the product's `bumps`." }),
    couponCode: t.string({ description: 'Spaces and letter case do not count.' }),
    expectedTotal: t.field(EXPECTED_TOTAL),
    expectedFingerprint: t.string({
      description: 'Of the `checkoutPreview` that the buyer saw. If it no longer holds, nothing is charged.',
    }),
  }),
});

const PayOrderInput = builder.inputType('PayOrderInput', {
  fields: (t) => ({
    accessKey: t.id({ required: true, description: "The order's `accessKey`, as in its link." }),
    idempotencyKey: t.string({
      required: true,
      description: 'A repeat with the same key makes no new attempt.',
    }),
    method: t.field({
      type: PaymentMethod,
      required: true,
      description: 'Any method, whatever the subscription uses.',
    }),
    cardTokens: t.field({
      type: [CardTokenInput],
      description: 'A new card, which also takes over the renewals.',
    }),
    savedCardId: t.id({ description: 'In place of tokens, for a buyer who is signed in.' }),
    customer: t.field({
      type: BuyerInput,
      description: 'Only its document, phone and address are taken, for a gateway that needs them.',
    }),
    expectedTotal: t.field(EXPECTED_TOTAL),
  }),
});

builder.mutationFields((t) => ({
  pay: t.prismaField({
    description:
      'Public. A checkout session has one order, however often it is paid. A decline is an Order with status DECLINED.',
    type: 'Order',
    errors: refusals,
    args: { input: t.arg({ type: PayInput, required: true }) },
    resolve: async (query, _root, { input }, { deps, actor, caller }) => {
      const id = await pay(deps, input, { actor, ip: caller.ip });
      return deps.db.order.findUniqueOrThrow({ ...query, where: { id } });
    },
  }),
  payOrder: t.prismaField({
    description:
      "Public. Pays a subscription's due or overdue order. An open Pix or boleto with time left is given again.",
    type: 'Order',
    errors: refusals,
    args: { input: t.arg({ type: PayOrderInput, required: true }) },
    resolve: async (query, _root, { input }, { deps, actor, caller }) => {
      const id = await payOrder(deps, input, { actor, ip: caller.ip });
      return deps.db.order.findUniqueOrThrow({ ...query, where: { id } });
    },
  }),
}));
