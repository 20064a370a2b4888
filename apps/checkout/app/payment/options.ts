import type { ResultOf } from 'gql.tada';
import { graphql } from '../graphql.ts';
import type { Policy } from '../shell/policy.server.ts';
import type { CardSetup, Way } from './protocol.ts';

export const CardSetupFields = graphql(`
  fragment CardSetupFields on CardSetup @_unmask {
    gatewayAccountId gateway hostedFields needsSession scriptUrl
    settings { name value }
    policy { directive sources }
  }
`);

/** What `PaymentForm` takes as `options`. */
export const PaymentOptionsFields = graphql(
  `fragment PaymentOptionsFields on PaymentOptions @_unmask {
    refusalCode
    ways {
      method
      savedCard { id brand last4 expMonth expYear }
      accounts { gatewayAccountId buyerFields maxInstallments savesCards }
    }
    cardSetups { ...CardSetupFields }
  }`,
  [CardSetupFields],
);

export type PaymentOptions = ResultOf<typeof PaymentOptionsFields>;
type SetupFields = ResultOf<typeof CardSetupFields>;

export function recordOf(settings: { name: string; value: string }[]): Record<string, string> {
  return Object.fromEntries(settings.map(({ name, value }) => [name, value]));
}

export function setupOf({ policy: _, settings, ...setup }: SetupFields): CardSetup {
  return { ...setup, settings: recordOf(settings) };
}

export function waysOf({ ways }: PaymentOptions): Way[] {
  return ways.map(({ savedCard, ...way }) => ({ ...way, savedCardId: savedCard?.id ?? null }));
}

export function allowGateway(policy: Policy, setup: SetupFields): void {
  for (const { directive, sources } of setup.policy) policy.allow(directive, ...sources);
}
