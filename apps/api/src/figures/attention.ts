import { CONCERN_KINDS, type Concern, findConcerns, MOST_EXAMPLES } from '@paggo/domain/figures/attention';
import { type GatewayLight, gatewayLights, LIGHTS } from '@paggo/domain/figures/gateway-lights';
import { builder } from '../builder.ts';
import { Gateway } from '../types/enums.ts';

const ConcernKind = builder.enumType('ConcernKind', {
  values: CONCERN_KINDS,
  description:
    'MONEY_TO_RETURN is a payment that Paggo owes back and could not refund, or whose refund is unconfirmed. BOOKS_FINDING counts the faults in the last books check. FAILED_DELIVERY covers the webhooks of the last 7 days.',
});

const ConcernType = builder.objectRef<Concern>('Concern').implement({
  description: 'One kind of thing that a person should look at.',
  fields: (t) => ({
    kind: t.expose('kind', { type: ConcernKind, description: 'What it is.' }),
    count: t.exposeInt('count', { description: 'How many there are.' }),
    orderIds: t.exposeIDList('orderIds', { description: `The orders of the oldest ${MOST_EXAMPLES}.` }),
  }),
});

const Light = builder.enumType('Light', {
  values: LIGHTS,
  description:
    'RED is unhealthy, and tried last. AMBER failed its last call, or more than 5% of the calls of the last hour.',
});

const GatewayLightType = builder.objectRef<GatewayLight>('GatewayLight').implement({
  description: 'How a gateway account is doing now.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The account's id." }),
    name: t.exposeString('name', { description: "The account's name." }),
    gateway: t.expose('gateway', { type: Gateway, description: 'Where the account is.' }),
    light: t.expose('light', { type: Light, description: 'Its health at a glance.' }),
    calls: t.exposeInt('calls', { description: 'Payments sent to it in the last hour.' }),
    faults: t.exposeInt('faults', { description: 'Those that met an outage or got no answer.' }),
  }),
});

builder.queryFields((t) => ({
  concerns: t.withAuth({ can: 'reports:read' }).field({
    description: 'What needs attention, most urgent first. Empty when all is well.',
    type: [ConcernType],
    resolve: (_root, _args, { deps, actor }) => findConcerns(deps, actor),
  }),
  gatewayLights: t.withAuth({ can: 'reports:read' }).field({
    description: 'The health of each account that takes payments, in order of priority.',
    type: [GatewayLightType],
    resolve: (_root, _args, { deps, actor }) => gatewayLights(deps, actor),
  }),
}));
