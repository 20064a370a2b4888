import type { CountryCount, Funnel, GatewayPerformance, OfferResult } from '@paggo/domain/figures/checkouts';
import type { CancelOutcomes, Retention, StatusCount } from '@paggo/domain/figures/retention';
import { builder } from '../builder.ts';
import { OfferKindEnum } from '../offers/product-offers.ts';
import { CancelCategoryEnum } from '../subscriptions/retention.ts';
import { SubscriptionStatusEnum } from '../subscriptions/subscription.ts';
import { Gateway } from '../types/enums.ts';

export const FunnelFigures = builder.objectRef<Funnel>('FunnelFigures').implement({
  description: 'The checkouts opened in a period, in any currency, by how far they have got since.',
  fields: (t) => ({
    visited: t.exposeInt('visited', { description: 'All of them.' }),
    identified: t.exposeInt('identified', { description: 'The buyer gave an e-mail address.' }),
    submitted: t.exposeInt('submitted', { description: 'The buyer tried to pay.' }),
    paid: t.exposeInt('paid', { description: 'The order was approved. A trial counts.' }),
    conversion: t.exposeFloat('conversion', {
      nullable: true,
      description: 'paid / visited, from 0 to 1. Null without visits.',
    }),
  }),
});

export const CountryFigures = builder.objectRef<CountryCount>('CountryFigures').implement({
  description: 'The new customers of one country.',
  fields: (t) => ({
    country: t.exposeString('country', { nullable: true, description: 'ISO 3166. Null when unknown.' }),
    customers: t.exposeInt('customers', { description: 'How many.' }),
  }),
});

export const GatewayFigures = builder.objectRef<GatewayPerformance>('GatewayFigures').implement({
  description: "One account's attempts to take money in a period, in any currency.",
  fields: (t) => ({
    id: t.exposeID('id', { description: "The account's id." }),
    name: t.exposeString('name', { description: "The account's name." }),
    gateway: t.expose('gateway', { type: Gateway, description: 'Where the account is.' }),
    attempts: t.exposeInt('attempts', { description: 'By any method.' }),
    approved: t.exposeInt('approved', { description: 'Card attempts that took the money.' }),
    declined: t.exposeInt('declined', { description: 'Card attempts that were declined.' }),
    unavailable: t.exposeInt('unavailable', {
      description: 'Card attempts that the gateway did not take up.',
    }),
    approvalRate: t.exposeFloat('approvalRate', {
      nullable: true,
      description: 'approved / (approved + declined + unavailable). Null without card attempts.',
    }),
    latencyMs: t.exposeInt('latencyMs', {
      nullable: true,
      description: 'The mean time that it took to answer.',
    }),
  }),
});

export const OfferFigures = builder.objectRef<OfferResult>('OfferFigures').implement({
  description: 'How an order bump, upsell or downsell did, across its edits.',
  fields: (t) => ({
    kind: t.expose('kind', { type: OfferKindEnum, description: 'Where it is offered.' }),
    productName: t.exposeString('productName', { description: 'The product that it goes with.' }),
    offeredName: t.exposeString('offeredName', { description: 'The product on offer.' }),
    shown: t.exposeInt('shown', { description: 'Paid orders that it was offered with, or after.' }),
    taken: t.exposeInt('taken', { description: 'Those whose buyer paid for it.' }),
    takeRate: t.exposeFloat('takeRate', { nullable: true, description: 'taken / shown, from 0 to 1.' }),
    gross: t.expose('gross', { type: 'MinorUnits', description: 'What it brought in, before refunds.' }),
  }),
});

const CancelOutcomesType = builder.interfaceRef<CancelOutcomes>('CancelOutcomes').implement({
  description: 'What came of some requests to cancel.',
  fields: (t) => ({
    requests: t.exposeInt('requests', { description: 'All of them. One that was undone is left out.' }),
    cancelled: t.exposeInt('cancelled', { description: 'Those that went through.' }),
    savedByDiscount: t.exposeInt('savedByDiscount', { description: 'The buyer took a discount instead.' }),
    savedByPause: t.exposeInt('savedByPause', { description: 'The buyer took a pause instead.' }),
    saveRate: t.exposeFloat('saveRate', { nullable: true, description: 'Saved / requests, from 0 to 1.' }),
  }),
});

const CancelReasonFigures = builder.objectRef<Retention['reasons'][number]>('CancelReasonFigures').implement({
  description: 'The requests to cancel that gave one reason.',
  interfaces: [CancelOutcomesType],
  fields: (t) => ({
    category: t.expose('category', {
      type: CancelCategoryEnum,
      nullable: true,
      description: 'Null when no reason was given.',
    }),
  }),
});

export const RetentionFigures = builder.objectRef<Retention>('RetentionFigures').implement({
  description: 'Requests to cancel and changes of plan in a period, in any currency.',
  interfaces: [CancelOutcomesType],
  fields: (t) => ({
    reasons: t.expose('reasons', { type: [CancelReasonFigures], description: 'Most frequent first.' }),
    upgrades: t.exposeInt('upgrades', { description: 'Those that took effect.' }),
    downgrades: t.exposeInt('downgrades', { description: 'Those that took effect.' }),
  }),
});

export const StatusFigures = builder.objectRef<StatusCount>('StatusFigures').implement({
  description: 'The subscriptions in one status.',
  fields: (t) => ({
    status: t.expose('status', { type: SubscriptionStatusEnum, description: 'The status.' }),
    count: t.exposeInt('count', { description: 'How many.' }),
  }),
});
