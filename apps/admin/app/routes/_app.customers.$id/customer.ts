import type { ResultOf } from 'gql.tada';
import { graphql } from '../../graphql.ts';
import { ORDER_ROW } from '../../records/orders-table.tsx';
import { PERSON } from '../../records/person.tsx';
import { SUBSCRIPTION_ROW } from '../../records/subscriptions-table.tsx';

export const CUSTOMER = graphql(
  `query Customer($id: ID!) {
    customer(id: $id) {
      ...Person
      locale createdAt purchaseCount
      totalSpent { amount currency }
      address { street number complement district city state postalCode country }
      savedCards { id brand last4 expMonth expYear blocked }
    }
    orders(filter: { customerId: $id }, first: 10) { nodes { ...OrderRow } pageInfo { hasNextPage } }
    subscriptions(filter: { customerId: $id }, first: 10) { nodes { ...SubscriptionRow } pageInfo { hasNextPage } }
  }`,
  [PERSON, ORDER_ROW, SUBSCRIPTION_ROW],
);

export type Customer = NonNullable<ResultOf<typeof CUSTOMER>['customer']>;

export const ADDRESS_PARTS = [
  'street',
  'number',
  'complement',
  'district',
  'city',
  'state',
  'postalCode',
  'country',
] as const;
