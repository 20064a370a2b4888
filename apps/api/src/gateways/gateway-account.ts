import { GatewayEnvironment } from '@paggo/db';
import { webhookUrl } from '@paggo/domain/gateways/connection';
import { builder } from '../builder.ts';
import { Gateway, PaymentMethod } from '../types/enums.ts';

export const GatewayEnvironmentEnum = builder.enumType(GatewayEnvironment, {
  name: 'GatewayEnvironment',
  description: "Real money, the gateway's own test mode, or Paggo's simulator.",
});

builder.prismaObject('GatewayAccount', {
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
