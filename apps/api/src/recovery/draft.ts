import { type CheckoutDraft, saveCheckoutDraft } from '@paggo/domain/recovery/draft';
import { findResumedCheckout, type ResumedCheckout } from '@paggo/domain/recovery/resume';
import { builder } from '../builder.ts';
import { PaymentMethod } from '../types/enums.ts';
import { refusals } from '../types/errors.ts';

type TypedField = Exclude<keyof CheckoutDraft, 'method'>;

const METHOD = 'The way to pay that is chosen.';

/** The same fields are written and read. */
function typedFields<Field>(
  field: (name: TypedField, description: string) => Field,
): Record<TypedField, Field> {
  return {
    email: field('email', 'Once it is a valid address, cart recovery can write to it.'),
    name: field('name', "The buyer's name."),
    phone: field('phone', "The buyer's phone."),
    document: field('document', 'CPF or CNPJ.'),
    postalCode: field('postalCode', 'In Brazil, the CEP.'),
    street: field('street', 'The street.'),
    number: field('number', 'The house number.'),
    complement: field('complement', 'Flat, floor or block.'),
    district: field('district', 'The neighbourhood.'),
    city: field('city', 'The city.'),
    state: field('state', 'The state.'),
    country: field('country', 'The country.'),
    couponCode: field('couponCode', 'A coupon, which may not be valid.'),
  };
}

const SaveCheckoutDraftInput = builder.inputType('SaveCheckoutDraftInput', {
  description: 'The whole form, as typed so far. A field that is left out is cleared.',
  fields: (t) => ({
    checkoutSessionId: t.id({ required: true, description: 'From `startCheckout`.' }),
    ...typedFields((_name, description) => t.string({ description })),
    method: t.field({ type: PaymentMethod, description: METHOD }),
  }),
});

export const CheckoutDraftType = builder.objectRef<CheckoutDraft>('CheckoutDraft').implement({
  description: 'What a buyer had typed, unchecked. Never card data.',
  fields: (t) => ({
    ...typedFields((name, description) => t.exposeString(name, { nullable: true, description })),
    method: t.expose('method', { type: PaymentMethod, nullable: true, description: METHOD }),
  }),
});

const ResumedCheckoutType = builder.objectRef<ResumedCheckout>('ResumedCheckout').implement({
  description: 'A checkout that its buyer has come back to.',
  fields: (t) => ({
    session: t.prismaField({
      type: 'CheckoutSession',
      description: 'Pay this session, and the sale counts as recovered. It may be paid already.',
      resolve: (query, { session }, _args, { deps }) =>
        deps.db.checkoutSession.findUniqueOrThrow({ ...query, where: { id: session.id } }),
    }),
    draft: t.expose('draft', { type: CheckoutDraftType, description: 'Empty once the session is paid.' }),
  }),
});

builder.queryField('resumedCheckout', (t) =>
  t.field({
    description:
      "Public. The checkout behind a recovery e-mail's link. Null after 30 days, and once its e-mail address was changed.",
    type: ResumedCheckoutType,
    nullable: true,
    args: { token: t.arg.string({ required: true, description: "The link's `resume` parameter." }) },
    resolve: (_root, { token }, { deps }) => findResumedCheckout(deps, token),
  }),
);

builder.mutationField('saveCheckoutDraft', (t) =>
  t.prismaField({
    description:
      'Public. Keeps what the buyer has typed, for cart recovery, which begins after 30 minutes without a call. A paid session is left as it is.',
    type: 'CheckoutSession',
    errors: refusals,
    args: { input: t.arg({ type: SaveCheckoutDraftInput, required: true }) },
    resolve: async (query, _root, { input }, { deps, caller }) =>
      deps.db.checkoutSession.findUniqueOrThrow({
        ...query,
        where: { id: await saveCheckoutDraft(deps, input, caller.ip) },
      }),
  }),
);
