import { OrderKind, OrderStatus } from '@paggo/db';
import { orderUrl } from '@paggo/domain/platform/links';
import { builder } from '../builder.ts';
import { Gateway, PaymentMethod } from '../types/enums.ts';
import { Money } from '../types/money.ts';
import { Payment } from './payment.ts';

const OLDEST_ATTEMPT_FIRST = { orderBy: { attempt: 'asc' } } as const;

export const OrderStatusEnum = builder.enumType(OrderStatus, {
  name: 'OrderStatus',
  description:
    "PENDING waits for the buyer, and PROCESSING for a gateway's answer. REFUNDED means refunded in full.",
});

export const OrderKindEnum = builder.enumType(OrderKind, {
  name: 'OrderKind',
  description:
    "RENEWAL is any cycle after the sign-up, and PLAN_CHANGE an upgrade's prorated charge. CARD_CHANGE only carries a new card's check, and is in no list.",
});

builder.prismaObject('OrderLine', {
  description: 'One product in an order.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    productId: t.exposeID('productId', { description: 'What was bought.' }),
    description: t.exposeString('description', { description: "The product's name at the time." }),
    amount: t.expose('amount', {
      type: 'MinorUnits',
      description: "Before its discount, in the order's currency.",
    }),
    discount: t.expose('discount', { type: 'MinorUnits', description: "In the order's currency." }),
    refunded: t.expose('refunded', {
      type: 'MinorUnits',
      description: 'Refunds made for this line, or all of it once the whole order is refunded.',
    }),
    offerId: t.exposeID('offerId', {
      nullable: true,
      description: 'The order bump, upsell or downsell that it was bought through.',
    }),
    accessUrl: t.string({
      nullable: true,
      description: 'Where the buyer gets its product. Null unless it is paid and not refunded.',
      select: { product: { select: { accessUrl: true } }, order: { select: { status: true } } },
      resolve: ({ order, product, amount, discount, refunded }) =>
        order.status === 'APPROVED' && (refunded === 0n || refunded < amount - discount)
          ? product.accessUrl
          : null,
    }),
  }),
});

/** Whoever holds its checkout session or its link sees an order too, so a field for merchants must say so. */
export const Order = builder.prismaObject('Order', {
  description:
    'A purchase, or one cycle of a subscription. Signing up for a trial is an approved order with a total of zero.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    kind: t.expose('kind', { type: OrderKindEnum, description: 'What it is for.' }),
    status: t.expose('status', { type: OrderStatusEnum, description: 'Where it stands.' }),
    subtotal: t.field({
      type: Money,
      description: 'Before the discount.',
      resolve: ({ subtotal, currency }) => ({ amount: subtotal, currency }),
    }),
    discount: t.field({
      type: Money,
      description: 'What a coupon took off.',
      resolve: ({ discount, currency }) => ({ amount: discount, currency }),
    }),
    total: t.field({
      type: Money,
      description: 'What is charged.',
      resolve: ({ total, currency }) => ({ amount: total, currency }),
    }),
    refunded: t.field({
      type: Money,
      description: 'Completed refunds.',
      resolve: ({ refunded, currency }) => ({ amount: refunded, currency }),
    }),
    method: t.expose('method', {
      type: PaymentMethod,
      nullable: true,
      description: 'Of the payment that paid it, or else of the latest attempt.',
    }),
    gateway: t.expose('gateway', {
      type: Gateway,
      nullable: true,
      description: 'Of the payment that paid it, or else of the latest attempt.',
    }),
    cycle: t.exposeInt('cycle', {
      nullable: true,
      description: 'Which cycle of its subscription it pays. Zero for the sign-up to a trial.',
    }),
    consentText: t.exposeString('consentText', {
      nullable: true,
      description: 'The subscription terms that the buyer accepted.',
    }),
    accessKey: t.exposeID('accessKey', {
      description: 'Unguessable: whoever holds it can see and pay this order.',
    }),
    url: t.string({
      description: "The buyer's page for it, which takes a payment while it is unpaid.",
      select: { merchant: { select: { id: true, domain: true } } },
      resolve: (order, _args, { deps }) => orderUrl(deps.site, order.merchant, order),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was made.' }),
    dueAt: t.expose('dueAt', {
      type: 'DateTime',
      nullable: true,
      description: "When a renewal's cycle starts.",
    }),
    paidAt: t.expose('paidAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When its money was confirmed.',
    }),
    lines: t.relation('lines', { description: 'What it is for.', query: { orderBy: { position: 'asc' } } }),
    product: t.relation('product', { description: 'Its main product.' }),
    customer: t.relation('customer', { description: 'Who it is for.' }),
    coupon: t.relation('coupon', {
      nullable: true,
      authScopes: { merchant: true },
      description: 'The coupon behind its discount.',
    }),
    subscription: t.relation('subscription', {
      nullable: true,
      description: 'Null for a one-time product, and until a sign-up is paid.',
    }),
    payments: t.field({
      type: [Payment],
      description: 'Oldest first. Card checks, which take no money, are left out.',
      select: (_args, _context, nested) => ({ payments: nested(OLDEST_ATTEMPT_FIRST) }),
      resolve: ({ payments }) => payments.filter(({ amount }) => amount > 0n),
    }),
    attempts: t.relation('payments', {
      description: 'Oldest first, with card checks.',
      query: OLDEST_ATTEMPT_FIRST,
    }),
    refunds: t.relation('refunds', { description: 'Oldest first.', query: { orderBy: { id: 'asc' } } }),
    disputes: t.relation('disputes', {
      authScopes: { can: 'orders:read' },
      description: 'Oldest first.',
      query: { orderBy: { id: 'asc' } },
    }),
  }),
});
