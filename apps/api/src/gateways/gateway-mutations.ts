import {
  type AccountWithNewCredentials,
  addAccount,
  removeAccount,
  renewWebhookCredentials,
  reorderAccounts,
  testAccount,
  updateAccount,
} from '@paggo/domain/gateways/manage-accounts';
import type { InputFieldMap } from '@pothos/core';
import { builder, type InputFields } from '../builder.ts';
import { Gateway, PaymentMethod } from '../types/enums.ts';
import { refusals } from '../types/errors.ts';
import { ACCOUNT_ID, GatewayAccount } from './gateway-account.ts';

const GeneratedCredential = builder.objectRef<[key: string, value: string]>('GeneratedCredential').implement({
  description: "A value to paste into the gateway's panel, beside the webhook address.",
  fields: (t) => ({
    key: t.string({ description: "From the gateway's definition.", resolve: ([key]) => key }),
    value: t.string({ description: 'It is shown only now.', resolve: ([, value]) => value }),
  }),
});

const GatewaySetup = builder.objectRef<AccountWithNewCredentials>('GatewaySetup').implement({
  description: "An account, with what its gateway's panel needs.",
  fields: (t) => ({
    account: t.expose('account', { type: GatewayAccount, description: 'The account.' }),
    generated: t.field({
      type: [GeneratedCredential],
      description: 'Empty where the gateway makes its own webhook secret.',
      resolve: ({ generated }) => Object.entries(generated),
    }),
  }),
});

const GatewayOrder = builder
  .objectRef<{ accounts: AccountWithNewCredentials['account'][] }>('GatewayOrder')
  .implement({
    description: 'The order in which accounts are tried.',
    fields: (t) => ({
      accounts: t.expose('accounts', { type: [GatewayAccount], description: 'First to last.' }),
    }),
  });

const CredentialInput = builder.inputType('CredentialInput', {
  description: 'It is stored encrypted, and never returned.',
  fields: (t) => ({
    key: t.string({ required: true, description: 'From `gatewayDefinitions`.' }),
    value: t.string({ required: true, description: 'A blank one changes nothing.' }),
  }),
});

function accountFields(t: InputFields): InputFieldMap {
  return {
    name: t.string({ description: 'Your name for it.' }),
    credentials: t.field({ type: [CredentialInput], description: "From the gateway's panel." }),
    priority: t.int({ description: 'Lower goes first.' }),
    enabled: t.boolean({ description: 'Off, it takes no new payments and no renewals.' }),
    switches: t.stringList({ description: 'The keys of all the switches that are on.' }),
    methods: t.field({ type: [PaymentMethod], description: 'Left out, they follow the switches.' }),
    currencies: t.stringList({ description: 'Empty for every currency that the gateway takes.' }),
  };
}

const AddInput = builder.inputType('AddGatewayAccountInput', {
  description: 'By default it is enabled and goes last, with every switch off.',
  fields: (t) => ({
    gateway: t.field({ type: Gateway, required: true, description: 'Where the account is.' }),
    ...accountFields(t),
  }),
});

const UpdateInput = builder.inputType('UpdateGatewayAccountInput', {
  description: 'What is left out stays as it is.',
  fields: (t) => ({ gatewayAccountId: t.id(ACCOUNT_ID), ...accountFields(t) }),
});

const RemoveInput = builder.inputType('RemoveGatewayAccountInput', {
  fields: (t) => ({
    gatewayAccountId: t.id(ACCOUNT_ID),
    force: t.boolean({ description: 'Needed while it has `dependentSubscriptions`.' }),
  }),
});

const TestInput = builder.inputType('TestGatewayAccountInput', {
  fields: (t) => ({ gatewayAccountId: t.id(ACCOUNT_ID) }),
});

const RenewInput = builder.inputType('RenewWebhookCredentialsInput', {
  fields: (t) => ({ gatewayAccountId: t.id(ACCOUNT_ID) }),
});

const ReorderInput = builder.inputType('ReorderGatewayAccountsInput', {
  fields: (t) => ({
    gatewayAccountIds: t.idList({ required: true, description: 'All of them, first to last.' }),
  }),
});

builder.mutationFields((t) => ({
  addGatewayAccount: t.withAuth({ can: 'gateways:write' }).field({
    description:
      "Connects an account: with live keys on a live installation, and the gateway's test keys in a sandbox.",
    type: GatewaySetup,
    errors: refusals,
    args: { input: t.arg({ type: AddInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => addAccount(deps, actor, input),
  }),
  updateGatewayAccount: t.withAuth({ can: 'gateways:write' }).field({
    description:
      'Changes an account. New keys must be for the same account at the gateway, which holds its cards.',
    type: GatewayAccount,
    errors: refusals,
    args: { input: t.arg({ type: UpdateInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => updateAccount(deps, actor, input),
  }),
  renewWebhookCredentials: t.withAuth({ can: 'gateways:write' }).field({
    description: 'Replaces the webhook credentials that Paggo made. The old ones stop working at once.',
    type: GatewaySetup,
    errors: refusals,
    args: { input: t.arg({ type: RenewInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => renewWebhookCredentials(deps, actor, input),
  }),
  removeGatewayAccount: t.withAuth({ can: 'gateways:write' }).field({
    description: 'Takes an account out of use for good. Its old payments are still settled and refunded.',
    type: GatewayAccount,
    errors: refusals,
    args: { input: t.arg({ type: RemoveInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => removeAccount(deps, actor, input),
  }),
  reorderGatewayAccounts: t.withAuth({ can: 'gateways:write' }).field({
    description: 'Sets the priority of every account at once.',
    type: GatewayOrder,
    errors: refusals,
    args: { input: t.arg({ type: ReorderInput, required: true }) },
    resolve: async (_root, { input }, { deps, actor }) => ({
      accounts: await reorderAccounts(deps, actor, input),
    }),
  }),
  testGatewayAccount: t.withAuth({ can: 'gateways:write' }).field({
    description: 'Makes one harmless call. It fails as CREDENTIALS_REFUSED or GATEWAY_UNAVAILABLE.',
    type: GatewayAccount,
    errors: refusals,
    args: { input: t.arg({ type: TestInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => testAccount(deps, actor, input),
  }),
}));
