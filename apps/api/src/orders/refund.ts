import { DisputeStatus, RefundOrigin, RefundStatus } from '@paggo/db';
import { builder } from '../builder.ts';
import { Money } from '../types/money.ts';

const RefundStatusEnum = builder.enumType(RefundStatus, {
  name: 'RefundStatus',
  description: 'A workflow follows a refund until it has SUCCEEDED or FAILED.',
});
const RefundOriginEnum = builder.enumType(RefundOrigin, {
  name: 'RefundOrigin',
  description: "SURPLUS returns a duplicate or late payment. EXTERNAL was made in the gateway's own panel.",
});
export const DisputeStatusEnum = builder.enumType(DisputeStatus, {
  name: 'DisputeStatus',
  description: "From the merchant's side.",
});

const forMerchants = { authScopes: { can: 'orders:read' } } as const;

builder.prismaObject('Refund', {
  description: 'Money sent back to a buyer.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    paymentId: t.exposeID('paymentId', { description: 'The payment that it returns.' }),
    status: t.expose('status', { type: RefundStatusEnum, description: 'Where it stands.' }),
    origin: t.expose('origin', { type: RefundOriginEnum, description: 'Who asked for it.' }),
    amount: t.field({
      type: Money,
      description: 'How much.',
      resolve: ({ amount, currency }) => ({ amount, currency }),
    }),
    reason: t.exposeString('reason', {
      ...forMerchants,
      nullable: true,
      description: 'As given with the request.',
    }),
    failureMessage: t.exposeString('failureMessage', {
      ...forMerchants,
      nullable: true,
      description: 'Why it has failed or is waiting.',
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was asked for.' }),
    settledAt: t.expose('settledAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it succeeded or failed.',
    }),
  }),
});

builder.prismaObject('Dispute', {
  description: 'A chargeback. Its amount leaves the books when it opens, and comes back if it is won.',
  ...forMerchants,
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    orderId: t.exposeID('orderId', { description: 'The disputed order.' }),
    paymentId: t.exposeID('paymentId', { description: 'The disputed payment.' }),
    status: t.expose('status', { type: DisputeStatusEnum, description: 'Where it stands.' }),
    amount: t.field({
      type: Money,
      description: 'How much.',
      resolve: ({ amount, currency }) => ({ amount, currency }),
    }),
    reason: t.exposeString('reason', { nullable: true, description: "In the gateway's words." }),
    respondBy: t.expose('respondBy', {
      type: 'DateTime',
      nullable: true,
      description: "The deadline for evidence, in the gateway's panel.",
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When we learned of it.' }),
  }),
});
