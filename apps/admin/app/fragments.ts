import { graphql } from './graphql.ts';

/** Select it, with `__typename`, on the result of every mutation. */
export const REFUSAL = graphql(`
  fragment Refusal on ValidationError @_unmask {
    code
    message
    fields { path message }
  }
`);

export const PAGE = graphql(`
  fragment Page on PageInfo @_unmask {
    hasNextPage
    hasPreviousPage
    startCursor
    endCursor
  }
`);
