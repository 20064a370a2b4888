import type { ResultOf } from 'gql.tada';
import { graphql } from '../../graphql.ts';

export const Plans = graphql(`
  query Plans($id: ID!) {
    subscription(id: $id) {
      id cycle interval method
      price { amount currency }
      product { name }
      savedCard { brand last4 }
      plans { id name description methods price { amount currency } billing { cycle interval } }
    }
  }
`);

export const Preview = graphql(`
  query PlanPreview($input: PlanChangePreviewInput!) {
    result: planChangePreview(input: $input) {
      __typename
      ... on PlanChangePreview {
        appliesNow effectiveAt nextBillingAt endsDiscount
        charge { amount currency }
        credit { amount currency }
        total { amount currency }
        price { amount currency }
      }
      ... on ValidationError { code }
    }
  }
`);

export const Change = graphql(`
  mutation ChangeMyPlan($input: ChangePlanInput!) {
    result: changePlan(input: $input) {
      __typename
      ... on PlanChange { appliedAt order { status accessKey attempts { declineReason } } }
      ... on ValidationError { code }
    }
  }
`);

export type Subscription = NonNullable<ResultOf<typeof Plans>['subscription']>;
export type Plan = Subscription['plans'][number];
export type Quote = Extract<ResultOf<typeof Preview>['result'], { __typename: 'PlanChangePreview' }>;
