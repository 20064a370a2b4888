import type { OpenCharge } from '@paggo/domain/platform/deps';
import {
  type ArmedFault,
  armedFaults,
  FAULTS,
  payOpenCharge,
  setFault,
} from '@paggo/domain/sandbox/simulator-controls';
import { simulatorsOf } from '@paggo/domain/sandbox/simulators';
import { builder } from '../builder.ts';
import { ACCOUNT_ID, GatewayAccount } from '../gateways/gateway-account.ts';
import { PaymentMethod } from '../types/enums.ts';
import { refusals } from '../types/errors.ts';
import { Money } from '../types/money.ts';

const SimulatorFault = builder.enumType('SimulatorFault', {
  values: FAULTS,
  description: 'A way for a simulated gateway to misbehave. OUTAGE lasts until it is cleared.',
});

const ArmedFaultType = builder.objectRef<ArmedFault>('ArmedFault').implement({
  description: 'A fault that is waiting for a charge.',
  fields: (t) => ({
    fault: t.expose('fault', { type: SimulatorFault, description: 'What will happen.' }),
    times: t.exposeInt('times', { description: 'To how many more charges.' }),
  }),
});

const OpenChargeType = builder.objectRef<OpenCharge>('OpenCharge').implement({
  description: 'A Pix or boleto that a simulator is waiting on.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The simulator's id." }),
    method: t.expose('method', { type: PaymentMethod, description: 'Pix or boleto.' }),
    amount: t.field({ type: Money, description: 'What it asks for.', resolve: (charge) => charge }),
  }),
});

const Simulator = builder.objectRef<{ accountId: string }>('Simulator').implement({
  description: "A simulated account's own state.",
  fields: (t) => ({
    faults: t.field({
      type: [ArmedFaultType],
      description: 'What is armed.',
      resolve: ({ accountId }, _args, { deps }) => armedFaults(deps, accountId),
    }),
    openCharges: t.field({
      type: [OpenChargeType],
      description: 'The newest 20, newest first.',
      resolve: async ({ accountId }, _args, { deps }) =>
        (await simulatorsOf(deps).openCharges(accountId)).slice(-20).reverse(),
    }),
  }),
});

builder.prismaObjectField('GatewayAccount', 'simulator', (t) =>
  t.field({
    authScopes: { can: 'gateways:read' },
    type: Simulator,
    nullable: true,
    description: 'Null unless the account is simulated.',
    resolve: ({ id, environment }) => (environment === 'SIMULATOR' ? { accountId: id } : null),
  }),
);

const SetSimulatorFaultInput = builder.inputType('SetSimulatorFaultInput', {
  fields: (t) => ({
    gatewayAccountId: t.id(ACCOUNT_ID),
    fault: t.field({ type: SimulatorFault, required: true, description: 'What should happen.' }),
    times: t.int({ description: 'To how many charges. 1 by default, and 0 clears it.' }),
  }),
});

const PaySimulatedChargeInput = builder.inputType('PaySimulatedChargeInput', {
  fields: (t) => ({
    gatewayAccountId: t.id(ACCOUNT_ID),
    chargeId: t.id({ required: true, description: 'From `openCharges`.' }),
  }),
});

builder.mutationFields((t) => ({
  setSimulatorFault: t.withAuth({ can: 'sandbox:write' }).field({
    description: 'Sandbox only. Makes a simulated account misbehave on its next charges.',
    type: GatewayAccount,
    errors: refusals,
    args: { input: t.arg({ type: SetSimulatorFaultInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => setFault(deps, actor, input),
  }),
  paySimulatedCharge: t.withAuth({ can: 'sandbox:write' }).field({
    description: 'Sandbox only. Pays a Pix or boleto as its buyer would. Paggo hears of it by webhook.',
    type: GatewayAccount,
    errors: refusals,
    args: { input: t.arg({ type: PaySimulatedChargeInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => payOpenCharge(deps, actor, input),
  }),
}));
