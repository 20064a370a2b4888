import { DECLINE_REASONS } from '@paggo/core/vocabulary';
import { DeclineClass, PaymentStatus, PaymentTrigger } from '@paggo/db';
import { capabilitiesOf } from '@paggo/domain/gateways/connection';
import { storedRouting } from '@paggo/domain/gateways/routing';
import { actionOf, payBy } from '@paggo/domain/payments/payment-ref';
import { builder } from '../builder.ts';
import { Gateway, PaymentMethod } from '../types/enums.ts';
import { Money } from '../types/money.ts';

const PaymentStatusEnum = builder.enumType(PaymentStatus, {
  name: 'PaymentStatus',
  description:
    'UNAVAILABLE is certain to have taken nothing. UNKNOWN may have, and blocks new attempts until the gateway tells.',
});
const DeclineClassEnum = builder.enumType(DeclineClass, {
  name: 'DeclineClass',
  description: 'SOFT may work later or elsewhere. HARD and BAD_DATA will not. AUTHENTICATE needs the buyer.',
});
const PaymentTriggerEnum = builder.enumType(PaymentTrigger, {
  name: 'PaymentTrigger',
  description:
    "SCHEDULE is a renewal or a dunning step. RETRY is an extra try, after a card change or at the merchant's request.",
});

const RoutingNote = builder
  .objectRef<{ accountId: string; name: string; chosen: boolean; reason: string }>('RoutingNote')
  .implement({
    description: 'Why one gateway account was chosen or passed over.',
    fields: (t) => ({
      gatewayAccountId: t.exposeID('accountId', { description: 'The account.' }),
      gatewayAccountName: t.exposeString('name', { description: 'Its name, even if it has been removed.' }),
      chosen: t.exposeBoolean('chosen', { description: 'It took this attempt.' }),
      reason: t.exposeString('reason', {
        description: `One of ${storedRouting.element.shape.reason.options.join(', ')}.`,
      }),
    }),
  });

const forMerchants = { authScopes: { can: 'orders:read' } } as const;

export const Payment = builder.prismaObject('Payment', {
  description: 'One attempt to pay an order.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "Its id, which is also the gateway's reference for it." }),
    gateway: t.expose('gateway', { type: Gateway, description: 'Where it was tried.' }),
    gatewayAccountId: t.exposeID('gatewayAccountId', { description: 'The account that it was tried at.' }),
    method: t.expose('method', { type: PaymentMethod, description: 'How.' }),
    status: t.expose('status', { type: PaymentStatusEnum, description: 'Where it stands.' }),
    amount: t.field({
      type: Money,
      description: 'What was asked for.',
      resolve: ({ amount, currency }) => ({ amount, currency }),
    }),
    installments: t.exposeInt('installments', { description: '1 for a single payment.' }),
    cardBrand: t.exposeString('cardBrand', { nullable: true, description: 'Such as visa.' }),
    cardLast4: t.exposeString('cardLast4', { nullable: true, description: "The card's last four digits." }),
    declineReason: t.exposeString('declineReason', {
      nullable: true,
      description: `Fit to tell a buyer: one of ${DECLINE_REASONS.join(', ')}.`,
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was tried.' }),
    settledAt: t.expose('settledAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When its outcome was final.',
    }),
    payBy: t.field({
      type: 'DateTime',
      nullable: true,
      description: "When a Pix expires, or noon in Brasília of a boleto's due date.",
      select: { order: { select: { dueAt: true } } },
      resolve: (payment) => payBy(payment, payment.order),
    }),
    pixCode: t.string({
      nullable: true,
      description: 'The copy-and-paste code, which is also the text of the QR code.',
      resolve: (payment) => {
        const action = actionOf(payment);
        return action?.type === 'pix' ? action.code : null;
      },
    }),
    boletoLine: t.string({
      nullable: true,
      description: 'The line to type.',
      resolve: (payment) => {
        const action = actionOf(payment);
        return action?.type === 'boleto' ? action.line : null;
      },
    }),
    boletoPdfUrl: t.string({
      nullable: true,
      description: "The gateway's printable boleto.",
      resolve: (payment) => {
        const action = actionOf(payment);
        return action?.type === 'boleto' ? action.pdfUrl : null;
      },
    }),
    gatewayAccount: t.relation('gatewayAccount', {
      ...forMerchants,
      description: 'The account that it was tried at.',
    }),
    gatewayId: t.exposeString('gatewayId', {
      ...forMerchants,
      nullable: true,
      description: "The gateway's id for it.",
    }),
    trigger: t.expose('trigger', {
      ...forMerchants,
      type: PaymentTriggerEnum,
      description: 'What set it off.',
    }),
    routing: t.field({
      ...forMerchants,
      type: [RoutingNote],
      description: 'Why each account was chosen or passed over.',
      select: { merchant: { select: { gatewayAccounts: { select: { id: true, name: true } } } } },
      resolve: ({ routing, merchant }) =>
        storedRouting.parse(routing).map((note) => ({
          ...note,
          name: merchant.gatewayAccounts.find(({ id }) => id === note.accountId)?.name ?? note.accountId,
        })),
    }),
    declineClass: t.expose('declineClass', {
      ...forMerchants,
      type: DeclineClassEnum,
      nullable: true,
      description: 'Whether trying again can help.',
    }),
    declineCode: t.exposeString('declineCode', {
      ...forMerchants,
      nullable: true,
      description: "The gateway's own code.",
    }),
    failureMessage: t.exposeString('failureMessage', {
      ...forMerchants,
      nullable: true,
      description: 'Why it is unavailable or unknown.',
    }),
    latencyMs: t.exposeInt('latencyMs', {
      ...forMerchants,
      nullable: true,
      description: 'How long the gateway took to answer.',
    }),
    nextCheckAt: t.expose('nextCheckAt', {
      ...forMerchants,
      type: 'DateTime',
      nullable: true,
      description: 'When the gateway is next asked about it.',
    }),
    surplus: t.exposeBoolean('surplus', {
      description: 'It took money that the order no longer wanted, which is sent back.',
    }),
    disputesByHand: t.boolean({
      ...forMerchants,
      description: "Its gateway's API does not show chargebacks, so they are booked with `recordDispute`.",
      select: { gatewayAccount: true },
      resolve: ({ gatewayAccount }, _args, { deps }) =>
        Boolean(capabilitiesOf(deps, gatewayAccount).disputesByHand),
    }),
    needsAttention: t.exposeBoolean('needsAttention', {
      ...forMerchants,
      description: 'It or its refund has stayed unknown, or its money must be returned by hand.',
    }),
    owed: t.field({
      ...forMerchants,
      type: Money,
      description: 'What the merchant has been asked to return by hand.',
      resolve: ({ owed, currency }) => ({ amount: owed, currency }),
    }),
  }),
});
