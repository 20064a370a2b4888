import { describePeriod, type Period } from '@paggo/core/describe';
import type { Money } from '@paggo/core/money';
import type { ResultOf } from 'gql.tada';
import { graphql } from '../graphql.ts';
import { useFormat } from '../language/format.ts';
import { useLanguage } from '../language/texts.ts';

export const PRODUCT = graphql(`
  fragment EditedProduct on Product @_unmask {
    id name slug description benefits buttonText successMessage accessUrl imageId imageUrl active
    maxInstallments methods preferredGateway checkoutUrl
    price { amount currency }
    billing { cycle interval totalCycles trialDays firstPayment { amount } }
  }
`);
export type Product = ResultOf<typeof PRODUCT>;

/** "$9.00 every month", or only the price. */
export function usePriceText(): (product: { price: Money; billing: Period | null }) => string {
  const format = useFormat();
  const language = useLanguage();
  return ({ price, billing }) =>
    format.money(price) + (billing ? ` ${describePeriod(billing, language)}` : '');
}
