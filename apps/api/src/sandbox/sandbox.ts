import { merchantNow } from '@paggo/domain/platform/clock';
import type { Deps } from '@paggo/domain/platform/deps';
import { advanceClock } from '@paggo/domain/sandbox/advance-clock';
import { connectSimulator } from '@paggo/domain/sandbox/connect-simulator';
import { simulatorsOf } from '@paggo/domain/sandbox/simulators';
import { builder } from '../builder.ts';
import { Gateway } from '../types/enums.ts';
import { refusals } from '../types/errors.ts';

interface SandboxView {
  now: Date;
  mailUrl: string;
}

export const Sandbox = builder.objectRef<SandboxView>('Sandbox').implement({
  description: 'A place to rehearse, where no money moves.',
  fields: (t) => ({
    now: t.expose('now', {
      type: 'DateTime',
      description: "The caller's merchant's clock. Real time for anyone else.",
    }),
    mailUrl: t.exposeString('mailUrl', { description: 'The mailbox. Add `?to=<address>` for one inbox.' }),
    temporalUiUrl: t.string({
      authScopes: { merchant: true },
      nullable: true,
      description: "The Temporal UI's page of this installation's workflows.",
      resolve: (_sandbox, _args, { deps }) => deps.site.temporalUiUrl,
    }),
  }),
});

async function sandboxOf(deps: Deps, merchantId: string | undefined): Promise<SandboxView> {
  // Read anew, as an earlier field of the same request may have moved the clock.
  const merchant = merchantId && (await deps.db.merchant.findUnique({ where: { id: merchantId } }));
  return {
    now: merchant ? merchantNow(deps, merchant) : deps.realNow(),
    mailUrl: simulatorsOf(deps).mailUrl,
  };
}

builder.queryField('sandbox', (t) =>
  t.field({
    description: 'Public. Null on a live installation.',
    type: Sandbox,
    nullable: true,
    resolve: (_root, _args, { deps, actor }) => deps.simulators && sandboxOf(deps, actor?.merchant.id),
  }),
);

const ConnectSimulatorInput = builder.inputType('ConnectSimulatorInput', {
  fields: (t) => ({
    gateway: t.field({ type: Gateway, required: true, description: 'The gateway to simulate.' }),
    priority: t.int({ description: 'Lower goes first. By default it goes last.' }),
  }),
});

const AdvanceClockInput = builder.inputType('AdvanceClockInput', {
  fields: (t) => ({
    to: t.field({ type: 'DateTime', required: true, description: 'Not before the time that it shows.' }),
  }),
});

builder.mutationFields((t) => ({
  connectSimulator: t.withAuth({ can: 'gateways:write' }).prismaField({
    description:
      'Sandbox only. Connects a new simulated account with every method, currency and switch that the gateway has.',
    type: 'GatewayAccount',
    errors: refusals,
    args: { input: t.arg({ type: ConnectSimulatorInput, required: true }) },
    resolve: (_query, _root, { input }, { deps, actor }) => connectSimulator(deps, actor.merchant, input),
  }),
  advanceClock: t.withAuth({ can: 'sandbox:write' }).field({
    description:
      "Sandbox only. Moves this merchant's clock forward, and answers once all that fell due has run.",
    type: Sandbox,
    errors: refusals,
    args: { input: t.arg({ type: AdvanceClockInput, required: true }) },
    resolve: async (_root, { input }, { deps, actor }) => {
      await advanceClock(deps, actor.merchant, input);
      // Later mutations of this request are dated by the moved clock.
      actor.merchant = await deps.db.merchant.findUniqueOrThrow({ where: { id: actor.merchant.id } });
      return { now: merchantNow(deps, actor.merchant), mailUrl: simulatorsOf(deps).mailUrl };
    },
  }),
}));
