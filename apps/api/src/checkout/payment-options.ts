import type { BuyerField } from '@paggo/core/vocabulary';
import type { GatewayAccount } from '@paggo/db';
import { openCardSession } from '@paggo/domain/checkout/card-session';
import { optionsForNewCard } from '@paggo/domain/checkout/order-options';
import {
  type AccountOption,
  browserConfigOf,
  type PaymentOptions,
  type WayToPay,
} from '@paggo/domain/checkout/payment-options';
import { adapterFor, capabilitiesOf } from '@paggo/domain/gateways/connection';
import type { Deps } from '@paggo/domain/platform/deps';
import type { BrowserConfig } from '@paggo/gateways/port';
import { builder } from '../builder.ts';
import { BillingSubscription } from '../subscriptions/subscription.ts';
import { Gateway, PaymentMethod } from '../types/enums.ts';
import { refusals } from '../types/errors.ts';

const BuyerFieldEnum = builder.enumType('BuyerField', {
  description: 'A part of `BuyerInput` that some gateways need.',
  values: {
    DOCUMENT: { value: 'document' },
    PHONE: { value: 'phone' },
    ADDRESS: { value: 'address' },
  } as const satisfies Record<string, { value: BuyerField }>,
});

export const ScriptSetting = builder.objectRef<[string, string]>('ScriptSetting').implement({
  description: "A value for a gateway's browser script. Nothing in it is secret.",
  fields: (t) => ({
    name: t.string({ description: 'Such as publicKey.', resolve: ([name]) => name }),
    value: t.string({ description: 'Its value.', resolve: ([, value]) => value }),
  }),
});

const PolicySources = builder.objectRef<[string, string[]]>('PolicySources').implement({
  description: "What a gateway's script needs in a page's Content-Security-Policy.",
  fields: (t) => ({
    directive: t.string({ description: 'Such as script-src.', resolve: ([directive]) => directive }),
    sources: t.stringList({ description: 'The origins to allow.', resolve: ([, sources]) => sources }),
  }),
});

type CardSetup = BrowserConfig & { account: GatewayAccount };

export function cardSetupOf(deps: Deps, account: GatewayAccount): CardSetup {
  return { ...browserConfigOf(deps, account), account };
}

export const CardSetupType = builder.objectRef<CardSetup>('CardSetup').implement({
  description: 'What a page needs to take a card at one gateway account.',
  fields: (t) => ({
    gatewayAccountId: t.id({ description: 'The account.', resolve: ({ account }) => account.id }),
    gateway: t.field({
      type: Gateway,
      description: 'Its gateway.',
      resolve: ({ account }) => account.gateway,
    }),
    hostedFields: t.boolean({
      description: "The card is typed into the gateway's iframes, so its token works nowhere else.",
      resolve: ({ account }, _args, { deps }) => capabilitiesOf(deps, account).cardEntry === 'hosted',
    }),
    needsSession: t.boolean({
      description: 'Its script needs the settings of `openCardSession` too.',
      resolve: ({ account }, _args, { deps }) =>
        capabilitiesOf(deps, account).threeDSecure && adapterFor(deps, account).browserSession !== undefined,
    }),
    scriptUrl: t.exposeString('scriptUrl', { nullable: true, description: "The gateway's own script." }),
    settings: t.field({
      type: [ScriptSetting],
      description: 'Public keys and the like.',
      resolve: ({ settings }) => Object.entries(settings),
    }),
    policy: t.field({
      type: [PolicySources],
      description: 'The origins that it loads from.',
      resolve: ({ csp }) => Object.entries(csp),
    }),
  }),
});

const AccountOptionType = builder.objectRef<AccountOption>('AccountOption').implement({
  description: 'What one gateway account asks for and allows, for one way to pay.',
  fields: (t) => ({
    gatewayAccountId: t.id({ description: 'The account.', resolve: ({ account }) => account.id }),
    buyerFields: t.expose('buyerFields', {
      type: [BuyerFieldEnum],
      description: 'What the buyer must give.',
    }),
    maxInstallments: t.exposeInt('maxInstallments', { description: 'For this product and this total.' }),
    savesCards: t.exposeBoolean('savesCards', { description: 'It can keep a card for later.' }),
  }),
});

const WayToPayType = builder.objectRef<WayToPay>('WayToPay').implement({
  description: 'A method, or one saved card.',
  fields: (t) => ({
    method: t.expose('method', { type: PaymentMethod, description: 'The method.' }),
    savedCard: t.prismaField({
      type: 'SavedCard',
      nullable: true,
      description: 'Only for a buyer who is signed in.',
      resolve: (_query, { savedCard }) => savedCard,
    }),
    accounts: t.expose('accounts', {
      type: [AccountOptionType],
      description: 'In the order they are tried.',
    }),
  }),
});

export const PaymentOptionsType = builder.objectRef<PaymentOptions>('PaymentOptions').implement({
  description: 'What a payment form can offer now.',
  fields: (t) => ({
    ways: t.expose('ways', { type: [WayToPayType], description: 'Saved cards first.' }),
    refusalCode: t.string({
      nullable: true,
      description: 'Why there is no way, such as AMOUNT_BELOW_MINIMUM.',
      resolve: ({ refusal }) => refusal?.code,
    }),
    cardSetups: t.field({
      type: [CardSetupType],
      description: 'For the accounts that take a new card, and those that would at another total.',
      resolve: ({ cardAccounts }, _args, { deps }) =>
        cardAccounts.map((account) => cardSetupOf(deps, account)),
    }),
  }),
});

builder.prismaObjectField(BillingSubscription, 'newCardOptions', (t) =>
  t.field({
    type: PaymentOptionsType,
    authScopes: { $any: { can: 'subscriptions:write', buyer: true } },
    description: 'For a form that calls `changeCard`.',
    resolve: ({ id }, _args, { deps }) => optionsForNewCard(deps, id),
  }),
);

const CardSession = builder.objectRef<{ settings: [string, string][] }>('CardSession').implement({
  description: "Short-lived values for a gateway's browser script.",
  fields: (t) => ({
    settings: t.expose('settings', {
      type: [ScriptSetting],
      description: 'Empty when the gateway gave none.',
    }),
  }),
});

const OpenCardSessionInput = builder.inputType('OpenCardSessionInput', {
  fields: (t) => ({
    gatewayAccountId: t.id({ required: true, description: 'An account that `needsSession`.' }),
  }),
});

builder.mutationField('openCardSession', (t) =>
  t.field({
    description:
      'Public. Call it just before tokenising a card at a gateway that authenticates in the browser.',
    type: CardSession,
    errors: refusals,
    args: { input: t.arg({ type: OpenCardSessionInput, required: true }) },
    resolve: async (_root, { input }, { deps, caller }) => ({
      settings: Object.entries(await openCardSession(deps, input, caller.ip)),
    }),
  }),
);
