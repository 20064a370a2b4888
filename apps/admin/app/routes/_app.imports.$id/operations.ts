import type { ResultOf } from 'gql.tada';
import { PAGE, REFUSAL } from '../../fragments.ts';
import { graphql } from '../../graphql.ts';

export const IMPORT = graphql(
  `query Import($id: ID!, $withProblems: Boolean, $first: Int, $after: String, $last: Int, $before: String) {
    import(id: $id) {
      id fileName status ready imported existing refused withoutCard
      layout { encoding headerLine dateOrder ambiguousDate columns { position header example field } }
      rows(withProblems: $withProblems, first: $first, after: $after, last: $last, before: $before) {
        pageInfo { ...Page }
        nodes {
          line status
          problems { code field value message stopsRow }
          entry {
            email name
            subscription {
              productName cycle interval nextBillingDate paidCycles percentOff amountOff discountCycles method asksForCard
              price { amount currency }
            }
          }
        }
      }
    }
  }`,
  [PAGE],
);

export const PREVIEW = graphql(
  'mutation PreviewImport($input: PreviewImportInput!) { previewImport(input: $input) { __typename ...Refusal } }',
  [REFUSAL],
);
export const APPLY = graphql(
  'mutation ApplyImport($input: ApplyImportInput!) { applyImport(input: $input) { __typename ...Refusal } }',
  [REFUSAL],
);

export type Import = NonNullable<ResultOf<typeof IMPORT>['import']>;
export type Layout = NonNullable<Import['layout']>;
export type Row = Import['rows']['nodes'][number];
