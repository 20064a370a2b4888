import type { ResultOf } from 'gql.tada';
import { graphql } from '../../graphql.ts';
import { ENTRY } from '../../records/event-moments.ts';
import { ORDER_ROW } from '../../records/orders-table.tsx';

export const ORDER = graphql(
  `query Order($id: ID!) {
    order(id: $id) {
      ...OrderRow
      url paidAt consentText afterOrderId
      subtotal { amount currency }
      discount { amount currency }
      coupon { code }
      subscription { id }
      lines { id description amount discount refunded offerId }
      origin { utmSource utmMedium utmCampaign referrer savedByFailover savedByDunning savedByRecovery }
      attempts {
        id status gateway gatewayId method trigger installments cardBrand cardLast4
        latencyMs createdAt nextCheckAt surplus needsAttention failureMessage disputesByHand
        amount { amount currency }
        owed { amount currency }
        routing { gatewayAccountName chosen reason }
      }
      refunds { id paymentId status origin reason failureMessage amount { amount currency } }
      claims: disputes { id status reason respondBy amount { amount currency } }
      timeline { ...Entry }
    }
  }`,
  [ORDER_ROW, ENTRY],
);

export type Order = NonNullable<ResultOf<typeof ORDER>['order']>;
export type Attempt = Order['attempts'][number];

export function payingAttemptOf({ attempts }: Order): Attempt | undefined {
  return attempts.find(({ status, surplus }) => status === 'APPROVED' && !surplus);
}

export function openRefundOf({ refunds }: Order): Order['refunds'][number] | undefined {
  return refunds.find(({ status }) => status !== 'SUCCEEDED' && status !== 'FAILED');
}
