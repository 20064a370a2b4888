import { GATEWAYS, PAYMENT_METHODS } from '@paggo/core/vocabulary';
import type { Deps } from '@paggo/domain/platform/deps';
import { builder } from '../builder.ts';
import { Gateway, PaymentMethod } from '../types/enums.ts';

type Definition = Deps['gateways'][keyof Deps['gateways']];

const CredentialField = builder.objectRef<Definition['credentials'][number]>('CredentialField').implement({
  description: 'One of the values that connect an account.',
  fields: (t) => ({
    key: t.exposeString('key', { description: 'Its name in `credentials`.' }),
    label: t.exposeString('label', { description: 'In English.' }),
    secret: t.exposeBoolean('secret', { description: "It is kept from buyers' browsers." }),
    optional: t.boolean({
      description: 'It can be given later, once the gateway has the webhook address.',
      resolve: ({ optional }) => optional ?? false,
    }),
    generated: t.boolean({
      description: 'Paggo makes it, for the gateway to send with its webhooks.',
      resolve: ({ generated }) => generated ?? false,
    }),
  }),
});

type Switch = Definition['switches'][number] & { definition: Definition };

function methodsWith(definition: Definition, switches: string[]): (typeof PAYMENT_METHODS)[number][] {
  const { methods } = definition.capabilities(switches);
  return PAYMENT_METHODS.filter((method) => methods[method]);
}

const GatewaySwitch = builder.objectRef<Switch>('GatewaySwitch').implement({
  description: 'A feature that is off until the merchant turns it on.',
  fields: (t) => ({
    key: t.exposeString('key', { description: 'Its name in `switches`.' }),
    label: t.exposeString('label', { description: 'In English.' }),
    warning: t.exposeString('warning', { nullable: true, description: 'What to know before turning it on.' }),
    methods: t.field({
      type: [PaymentMethod],
      description: "The gateway's methods while it is on.",
      resolve: ({ definition, key }) => methodsWith(definition, [key]),
    }),
  }),
});

export const GatewayDefinition = builder.objectRef<Definition>('GatewayDefinition').implement({
  description: 'What it takes to connect a gateway.',
  fields: (t) => ({
    gateway: t.expose('gateway', { type: Gateway, description: 'Which one it is.' }),
    name: t.exposeString('name', { description: 'As it writes its name.' }),
    credentials: t.expose('credentials', { type: [CredentialField], description: 'What an account needs.' }),
    switches: t.field({
      type: [GatewaySwitch],
      description: 'Its optional features.',
      resolve: (definition) => definition.switches.map((each) => ({ ...each, definition })),
    }),
    methods: t.field({
      type: [PaymentMethod],
      description: 'What it takes with every switch off.',
      resolve: (definition) => methodsWith(definition, []),
    }),
  }),
});

builder.queryField('gatewayDefinitions', (t) =>
  t.withAuth({ can: 'gateways:read' }).field({
    description: 'The gateways that can be connected.',
    type: [GatewayDefinition],
    resolve: (_root, _args, { deps }) => GATEWAYS.map((gateway) => deps.gateways[gateway]),
  }),
);
