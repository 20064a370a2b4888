import { GatewayEnvironment } from '@paggo/db';
import { ownedBy } from '@paggo/domain/accounts/actor';
import { configOf, webhookUrl } from '@paggo/domain/gateways/connection';
import { BY_PRIORITY, countDependents } from '@paggo/domain/gateways/manage-accounts';
import { builder } from '../builder.ts';
import { Gateway, PaymentMethod } from '../types/enums.ts';
import { GatewayDefinition } from './gateway-definitions.ts';

export const GatewayEnvironmentEnum = builder.enumType(GatewayEnvironment, {
  name: 'GatewayEnvironment',
  description: "Real money, the gateway's own test mode, or Paggo's simulator.",
});

export const ACCOUNT_ID = { required: true, description: "One of the merchant's accounts." } as const;

export const GatewayAccount = builder.prismaObject('GatewayAccount', {
  description: "A merchant's account at a gateway. Its secrets are never returned.",
  authScopes: { merchant: true },
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    gateway: t.expose('gateway', { type: Gateway, description: 'Where the account is.' }),
    name: t.exposeString('name', { description: "The merchant's name for it." }),
    environment: t.expose('environment', {
      type: GatewayEnvironmentEnum,
      description: 'What its charges are.',
    }),
    priority: t.exposeInt('priority', { description: 'Lower goes first.' }),
    enabled: t.exposeBoolean('enabled', { description: 'It takes new payments.' }),
    healthy: t.exposeBoolean('healthy', { description: 'An unhealthy account is tried last.' }),
    methods: t.expose('methods', { type: [PaymentMethod], description: 'The methods that it is used for.' }),
    currencies: t.exposeStringList('currencies', {
      description: 'Empty for every currency that the gateway takes.',
    }),
    switches: t.exposeStringList('switches', { description: "The gateway's optional features that are on." }),
    definition: t.field({
      type: GatewayDefinition,
      description: 'The credentials and switches of its gateway.',
      resolve: ({ gateway }, _args, { deps }) => deps.gateways[gateway],
    }),
    missingCredentials: t.stringList({
      authScopes: { can: 'gateways:read' },
      description:
        'The keys of the credentials that are yet to be given. Its webhooks are refused until then.',
      resolve(account, _args, { deps }) {
        const { credentials } = configOf(deps, account);
        return deps.gateways[account.gateway].credentials
          .map(({ key }) => key)
          .filter((key) => !credentials[key]);
      },
    }),
    dependentSubscriptions: t.int({
      authScopes: { can: 'gateways:read' },
      description: 'Running subscriptions whose card no other account in use can charge.',
      resolve: (account, _args, { deps }) => countDependents(deps.db, account),
    }),
    webhookUrl: t.string({
      description: "The address to paste into the gateway's panel.",
      resolve: (account, _args, { deps }) => webhookUrl(deps, account),
    }),
    simulatorUrl: t.string({
      nullable: true,
      description: "A simulated account's control address.",
      resolve: ({ id, environment }, _args, { deps }) =>
        environment === 'SIMULATOR' ? deps.simulators?.controlUrl(id) : null,
    }),
  }),
});

builder.queryFields((t) => ({
  gatewayAccount: t.withAuth({ can: 'gateways:read' }).prismaField({
    description: "Null when there is none, when it is removed, and when it is another merchant's.",
    type: GatewayAccount,
    nullable: true,
    args: { id: t.arg.id({ required: true }) },
    resolve: (query, _root, { id }, { deps, actor }) =>
      deps.db.gatewayAccount.findUnique({ ...query, where: { id, removedAt: null, ...ownedBy(actor) } }),
  }),
  gatewayAccounts: t.withAuth({ can: 'gateways:read' }).prismaField({
    description: 'All that are not removed, by priority. There are at most 50.',
    type: [GatewayAccount],
    resolve: (query, _root, _args, { deps, actor }) =>
      deps.db.gatewayAccount.findMany({
        ...query,
        where: { removedAt: null, ...ownedBy(actor) },
        orderBy: BY_PRIORITY,
      }),
  }),
}));
