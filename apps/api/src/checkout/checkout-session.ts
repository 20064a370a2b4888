import { startCheckout } from '@paggo/domain/checkout/start-checkout';
import { builder } from '../builder.ts';
import { refusals } from '../types/errors.ts';

builder.prismaObject('CheckoutSession', {
  description: "One buyer's visit to a product's checkout.",
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Unguessable: whoever holds it can pay, and see this one order.' }),
  }),
});

const StartCheckoutInput = builder.inputType('StartCheckoutInput', {
  fields: (t) => ({
    productId: t.id({ required: true, description: 'The product to buy.' }),
    locale: t.string({
      description: "A language tag or an Accept-Language value. The merchant's language by default.",
    }),
  }),
});

builder.mutationFields((t) => ({
  startCheckout: t.prismaField({
    description: 'Public. Opens a checkout session, which `pay` takes.',
    type: 'CheckoutSession',
    errors: refusals,
    args: { input: t.arg({ type: StartCheckoutInput, required: true }) },
    resolve: (_query, _root, { input }, { deps }) => startCheckout(deps, input),
  }),
}));
