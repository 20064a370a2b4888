import type { GatewayAccount } from '@paggo/db';
import { optionsForOrder } from '@paggo/domain/checkout/order-options';
import { refreshOrder } from '@paggo/domain/checkout/refresh-order';
import { storedBuyer } from '@paggo/domain/customers/buyer';
import { actionOf } from '@paggo/domain/payments/payment-ref';
import { id } from '@paggo/domain/platform/input';
import { builder } from '../builder.ts';
import { Order } from '../orders/order.ts';
import { Payment } from '../orders/payment.ts';
import { refusals } from '../types/errors.ts';
import { CardSetupType, cardSetupOf, PaymentOptionsType, ScriptSetting } from './payment-options.ts';

const Challenge = builder
  .objectRef<{ account: GatewayAccount; data: Record<string, string> }>('Challenge')
  .implement({
    description: "A 3-D Secure check for the gateway's script to run. Call `refreshOrder` when it ends.",
    fields: (t) => ({
      setup: t.field({
        type: CardSetupType,
        description: 'The script to run it with.',
        resolve: ({ account }, _args, { deps }) => cardSetupOf(deps, account),
      }),
      data: t.field({
        type: [ScriptSetting],
        description: "Stripe's `clientSecret`, or Mercado Pago's `url`.",
        resolve: ({ data }) => Object.entries(data),
      }),
    }),
  });

builder.prismaObjectField(Payment, 'challenge', (t) =>
  t.field({
    type: Challenge,
    nullable: true,
    description: 'Set while it waits for the buyer to confirm it with their bank.',
    select: { gatewayAccount: true },
    resolve(payment) {
      const action = payment.status === 'PENDING' ? actionOf(payment) : null;
      return action?.type === 'challenge' ? { account: payment.gatewayAccount, data: action.data } : null;
    },
  }),
);

builder.prismaObjectFields(Order, (t) => ({
  buyerName: t.string({
    description: 'As given for this order.',
    resolve: ({ buyer }) => storedBuyer.parse(buyer).name,
  }),
  buyerEmail: t.string({
    description: 'Where its receipt goes.',
    resolve: ({ buyer }) => storedBuyer.parse(buyer).email,
  }),
  successMessage: t.string({
    nullable: true,
    description: "The merchant's words for its buyer, once a purchase is paid.",
    select: { product: { select: { successMessage: true } } },
    resolve: ({ kind, status, product }) =>
      kind === 'PURCHASE' && status === 'APPROVED' ? product.successMessage : null,
  }),
  offeredAfter: t.prismaField({
    type: 'Product',
    nullable: true,
    description: 'For an upsell or a downsell, the product whose checkout it followed.',
    resolve: (query, order, _args, { deps }) =>
      order.kind === 'PURCHASE' && !order.checkoutSessionId
        ? deps.db.upsell
            .findUnique({ where: { orderId: order.id } })
            .afterOrder()
            .product(query)
        : null,
  }),
  paymentOptions: t.field({
    type: PaymentOptionsType,
    nullable: true,
    description: 'For a form that calls `payOrder`. Null unless it is an unpaid renewal.',
    resolve: (order, _args, { deps, actor }) =>
      order.kind === 'RENEWAL' ? optionsForOrder(deps, actor, order.id) : null,
  }),
}));

const ACCESS_KEY = { required: true, description: "The order's `accessKey`, as in its link." } as const;

builder.queryField('orderByAccessKey', (t) =>
  t.prismaField({
    description: "Public, for whoever holds the order's link.",
    type: 'Order',
    nullable: true,
    args: { accessKey: t.arg.id(ACCESS_KEY) },
    resolve: (query, _root, { accessKey }, { deps }) =>
      id.safeParse(accessKey).success ? deps.db.order.findUnique({ ...query, where: { accessKey } }) : null,
  }),
);

const RefreshOrderInput = builder.inputType('RefreshOrderInput', {
  fields: (t) => ({ accessKey: t.id(ACCESS_KEY) }),
});

builder.mutationField('refreshOrder', (t) =>
  t.prismaField({
    description:
      "Public. Asks the gateway about the order's pending payments now. At most 12 times a minute.",
    type: 'Order',
    errors: refusals,
    args: { input: t.arg({ type: RefreshOrderInput, required: true }) },
    resolve: async (query, _root, { input }, { deps }) =>
      deps.db.order.findUniqueOrThrow({ ...query, where: { id: await refreshOrder(deps, input) } }),
  }),
);
