import type { Product } from '@paggo/db';
import { checkoutUrl, imageUrl } from '@paggo/domain/platform/links';
import { builder } from '../builder.ts';
import { BillingCycle, Gateway, PaymentMethod } from '../types/enums.ts';
import { Money, moneyOrNull } from '../types/money.ts';

type BillingTerms = Pick<
  Product,
  'interval' | 'totalCycles' | 'trialDays' | 'firstPaymentAmount' | 'currency'
> & {
  cycle: NonNullable<Product['cycle']>;
};

const Billing = builder.objectRef<BillingTerms>('Billing').implement({
  description: 'How a subscription product is billed.',
  fields: (t) => ({
    cycle: t.expose('cycle', { type: BillingCycle, description: 'The unit of its period.' }),
    interval: t.exposeInt('interval', { description: 'How many units make one period.' }),
    totalCycles: t.exposeInt('totalCycles', {
      nullable: true,
      description: 'It expires after this many. Null for no end.',
    }),
    trialDays: t.exposeInt('trialDays', { description: 'Zero for no trial.' }),
    firstPayment: t.field({
      type: Money,
      nullable: true,
      description: 'The price of the first cycle, where it differs.',
      resolve: (billing) => moneyOrNull(billing.firstPaymentAmount, billing.currency),
    }),
  }),
});

builder.prismaObject('Product', {
  description: 'Something on sale, once or by subscription.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    name: t.exposeString('name', { description: 'Shown to buyers.' }),
    slug: t.exposeString('slug', { nullable: true, description: 'Its part of the checkout address.' }),
    description: t.exposeString('description', {
      nullable: true,
      description: 'Plain text for the checkout.',
    }),
    benefits: t.exposeStringList('benefits', { description: 'Short lines for the checkout.' }),
    buttonText: t.exposeString('buttonText', {
      nullable: true,
      description: "Replaces the pay button's text.",
    }),
    successMessage: t.exposeString('successMessage', {
      nullable: true,
      authScopes: { can: 'catalog:read' },
      description: 'Shown once an order is paid.',
    }),
    accessUrl: t.exposeString('accessUrl', {
      nullable: true,
      authScopes: { can: 'catalog:read' },
      description: 'Where a buyer gets the product, once an order is paid.',
    }),
    imageId: t.exposeID('imageId', { nullable: true, description: 'Its uploaded picture.' }),
    imageUrl: t.string({
      nullable: true,
      description: 'Where its picture is served.',
      resolve: ({ imageId }, _args, { deps }) => imageId && imageUrl(deps.site, imageId),
    }),
    active: t.exposeBoolean('active', {
      description: 'It can be bought. Running subscriptions go on either way.',
    }),
    price: t.field({
      type: Money,
      description: 'Of the purchase, or of one cycle.',
      resolve: ({ price, currency }) => ({ amount: price, currency }),
    }),
    billing: t.field({
      type: Billing,
      nullable: true,
      description: 'Null for a one-time product.',
      resolve: (product) => product.cycle && { ...product, cycle: product.cycle },
    }),
    maxInstallments: t.exposeInt('maxInstallments', {
      description: 'The most card instalments of a one-time purchase.',
    }),
    methods: t.expose('methods', {
      type: [PaymentMethod],
      description: 'The methods that the merchant allows.',
    }),
    preferredGateway: t.expose('preferredGateway', {
      type: Gateway,
      nullable: true,
      authScopes: { can: 'catalog:read' },
      description: 'Tried first while it is healthy.',
    }),
    checkoutUrl: t.string({
      description: 'The page that sells it.',
      select: { merchant: { select: { id: true, domain: true } } },
      resolve: (product, _args, { deps }) => checkoutUrl(deps.site, product.merchant, product),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was made.' }),
  }),
});
