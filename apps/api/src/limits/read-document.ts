import { Refusal } from '@paggo/domain/platform/refusal';
import { type DocumentNode, GraphQLError, Lexer, parse, Source, TokenKind } from 'graphql';
import { LIMITS } from './limits.ts';
import { isStorable } from './read-variables.ts';

const NESTING: Partial<Record<TokenKind, number>> = {
  [TokenKind.BRACE_L]: 1,
  [TokenKind.BRACKET_L]: 1,
  [TokenKind.BRACE_R]: -1,
  [TokenKind.BRACKET_R]: -1,
};

/** Goes before the parser, which recurses. */
function scan(source: Source): void {
  const lexer = new Lexer(source);
  let nesting = 0;
  for (let count = 1; lexer.advance().kind !== TokenKind.EOF; count++) {
    const { kind, value } = lexer.token;
    nesting += NESTING[kind] ?? 0;
    if (count > LIMITS.tokens)
      throw new Refusal('QUERY_TOO_LARGE', `The document has more than ${LIMITS.tokens} tokens.`);
    if (nesting > LIMITS.nesting)
      throw new Refusal('QUERY_TOO_DEEP', `The document nests more than ${LIMITS.nesting} brackets.`);
    if (value && !isStorable(value))
      throw new Refusal('BAD_USER_INPUT', 'A string in the document holds a NUL.');
  }
}

/** Null for a syntax error, which Apollo goes on to report with its place. */
export function readDocument(query: string): DocumentNode | null {
  const source = new Source(query);
  try {
    scan(source);
    return parse(source, { noLocation: true });
  } catch (error) {
    if (error instanceof GraphQLError) return null;
    throw error;
  }
}
