import type { Priced } from '@paggo/core/pricing';
import { type CheckoutPreview, previewCheckout } from '@paggo/domain/checkout/preview-checkout';
import { fingerprintOf } from '@paggo/domain/checkout/quote-purchase';
import { type Quote, totalsOf } from '@paggo/domain/orders/quote';
import { builder } from '../builder.ts';
import { refusals } from '../types/errors.ts';
import { Money } from '../types/money.ts';
import { PaymentOptionsType } from './payment-options.ts';

const PreviewLine = builder.objectRef<Quote['lines'][number]>('PreviewLine').implement({
  description: 'One product in a purchase that is not made yet.',
  fields: (t) => ({
    productId: t.exposeID('productId', { description: 'The product.' }),
    offerId: t.exposeID('offerId', { nullable: true, description: 'Set for an order bump.' }),
    description: t.exposeString('description', { description: "The product's name." }),
    amount: t.expose('amount', { type: 'MinorUnits', description: "Today's price, before any discount." }),
  }),
});

function moneyOf(part: keyof Priced) {
  return ({ quote }: CheckoutPreview) => ({ amount: totalsOf(quote)[part], currency: quote.currency });
}

const CheckoutPreviewType = builder.objectRef<CheckoutPreview>('CheckoutPreview').implement({
  description: 'What `pay` would charge now, and how it could be paid.',
  fields: (t) => ({
    lines: t.field({
      type: [PreviewLine],
      description: 'The product, then the bumps that still hold.',
      resolve: ({ quote }) => quote.lines,
    }),
    discount: t.field({
      type: Money,
      description: 'What the coupon takes off today.',
      resolve: moneyOf('discount'),
    }),
    total: t.field({ type: Money, description: 'What is charged today.', resolve: moneyOf('total') }),
    terms: t.string({
      nullable: true,
      description: 'For a subscription, what is charged later and when. Paying stores it as accepted.',
      resolve: ({ quote }) => quote.consentText,
    }),
    fingerprint: t.string({
      description: 'Stands for every amount and term here. Give it to `pay` as `expectedFingerprint`.',
      resolve: ({ quote }) => fingerprintOf(quote),
    }),
    couponCode: t.string({
      nullable: true,
      description: 'The coupon that applies. Its limit for each customer is checked by `pay`.',
      resolve: ({ coupon }) => coupon?.code,
    }),
    couponRefusalCode: t.string({
      nullable: true,
      description: 'Why the typed coupon does not apply, such as COUPON_EXPIRED.',
      resolve: ({ couponRefusal }) => couponRefusal?.code,
    }),
    options: t.expose('options', { type: PaymentOptionsType, description: 'The ways to pay it.' }),
  }),
});

const CheckoutPreviewInput = builder.inputType('CheckoutPreviewInput', {
  fields: (t) => ({
    productId: t.id({ required: true, description: 'The product to buy.' }),
    checkoutSessionId: t.id({ description: "Lets a coupon's last use count, if this session holds it." }),
    locale: t.string({ description: "The session's language, in which the terms are written." }),
    couponCode: t.string({ description: 'Spaces and letter case do not count.' }),
    bumpIds: t.idList({ description: "The ticked ones among the product's `bumps`." }),
  }),
});

builder.queryField('checkoutPreview', (t) =>
  t.field({
    description: 'Public. Prices a purchase, and changes nothing.',
    type: CheckoutPreviewType,
    errors: refusals,
    args: { input: t.arg({ type: CheckoutPreviewInput, required: true }) },
    resolve: (_root, { input }, { deps, actor, caller }) =>
      previewCheckout(deps, input, { actor, ip: caller.ip }),
  }),
);
