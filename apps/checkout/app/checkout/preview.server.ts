import type { Host } from '@paggo/ui/host';
import { runOperation } from '@paggo/ui/operations';
import type { ResultOf, VariablesOf } from 'gql.tada';
import { z } from 'zod';
import { graphql } from '../graphql.ts';
import { PaymentOptionsFields } from '../payment/options.ts';
import { notFound } from '../shell/requests.server.ts';

const PreviewQuery = graphql(
  `query CheckoutPreview($input: CheckoutPreviewInput!) {
    signedInBuyer {
      email name phone document
      address { postalCode street number complement district city state }
    }
    checkoutPreview(input: $input) {
      __typename
      ... on CheckoutPreview {
        lines { offerId description amount }
        discount { amount currency }
        total { amount currency }
        terms fingerprint couponCode couponRefusalCode
        options { ...PaymentOptionsFields }
      }
    }
  }`,
  [PaymentOptionsFields],
);

type Result = ResultOf<typeof PreviewQuery>;
export type Preview = Extract<Result['checkoutPreview'], { __typename: 'CheckoutPreview' }>;

/** What a checkout page showed, which comes back with its payment. */
export const shownCheckout = z.object({
  productId: z.string(),
  sessionId: z.string(),
  fingerprint: z.string(),
  couponCode: z.string().nullable(),
  bumpIds: z.array(z.string()),
});
export type ShownCheckout = z.output<typeof shownCheckout>;

export async function previewOf(
  host: Host,
  input: VariablesOf<typeof PreviewQuery>['input'],
  token: string | null,
): Promise<{ preview: Preview; buyer: Result['signedInBuyer'] }> {
  const { checkoutPreview: preview, signedInBuyer: buyer } = await runOperation(
    host,
    PreviewQuery,
    { input },
    token,
  );
  if (preview.__typename !== 'CheckoutPreview') throw notFound();
  return { preview, buyer };
}
