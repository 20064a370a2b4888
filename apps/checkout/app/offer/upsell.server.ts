import type { Host } from '@paggo/ui/host';
import { runOperation } from '@paggo/ui/operations';
import type { ResultOf } from 'gql.tada';
import { graphql } from '../graphql.ts';

const Open = graphql(`
  mutation OpenUpsell($checkoutSessionId: ID!) {
    openUpsell(input: { checkoutSessionId: $checkoutSessionId }) {
      __typename
      ... on Upsell {
        id terms methods cardBrand cardLast4 expiresAt
        total { amount currency }
        offer {
          kind name headline description benefits imageUrl
          price { amount currency }
          usualPrice { amount currency }
        }
        order { accessKey status }
      }
    }
  }
`);

export type Upsell = Extract<ResultOf<typeof Open>['openUpsell'], { __typename: 'Upsell' }>;

export async function standingOffer(host: Host, checkoutSessionId: string): Promise<Upsell | null> {
  const { openUpsell } = await runOperation(host, Open, { checkoutSessionId });
  return openUpsell.__typename === 'Upsell' ? openUpsell : null;
}
