import type { ResultOf } from 'gql.tada';
import { PAGE } from '../../fragments.ts';
import { graphql } from '../../graphql.ts';
import { ENTRY } from '../../records/event-moments.ts';
import { ORDER_ROW } from '../../records/orders-table.tsx';
import { SUBSCRIPTION_ROW } from '../../records/subscriptions-table.tsx';

export const SUBSCRIPTION = graphql(
  `query Subscription($id: ID!, $earlier: String, $first: Int, $after: String, $last: Int, $before: String) {
    subscription(id: $id) {
      ...SubscriptionRow
      method paidCycles totalCycles periodStart trialEndsAt endedAt consentText workflowUrl
      nextStep nextStepAt planChangeAt cancelCategory cancelReason
      mrr { amount currency }
      nextProduct { name }
      plans { id name }
      savedCard { id brand last4 blocked }
      wallet: customer { savedCards { id brand last4 expMonth expYear blocked } }
      unpaidOrder { id status url }
      orders(first: $first, after: $after, last: $last, before: $before) {
        nodes { ...OrderRow }
        pageInfo { ...Page }
      }
      timeline(first: 30, after: $earlier) {
        nodes { ...Entry }
        pageInfo { ...Page }
      }
    }
  }`,
  [SUBSCRIPTION_ROW, ORDER_ROW, ENTRY, PAGE],
);

export type Subscription = NonNullable<ResultOf<typeof SUBSCRIPTION>['subscription']>;
