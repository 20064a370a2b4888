import { Refusal } from '@paggo/domain/platform/refusal';
import { LIMITS } from './limits.ts';

/** NUL, and half of a surrogate pair: Postgres takes neither. */
const UNSTORABLE = /[\0\p{Surrogate}]/gu;
/** Unicode's SUBSTITUTE, a control character. */
const SUBSTITUTE = '\u001A';

export function isStorable(text: string): boolean {
  return text.search(UNSTORABLE) === -1;
}

function storable(value: unknown, nesting: number): unknown {
  if (typeof value === 'string') return value.replace(UNSTORABLE, SUBSTITUTE);
  if (Array.isArray(value)) return value.map((item) => storable(item, deeper(nesting)));
  const isPlain = Object.prototype.toString.call(value) === '[object Object]';
  return value && isPlain ? readVariables(value, deeper(nesting)) : value;
}

function deeper(nesting: number): number {
  if (nesting < LIMITS.nesting) return nesting + 1;
  throw new Refusal('QUERY_TOO_DEEP', `The variables nest more than ${LIMITS.nesting} levels.`);
}

/**
 * Swaps what Postgres cannot store for a control character that it can. A look-up then finds nothing, and a
 * text is refused by its own field, as a form needs, where refusing here would fail the whole page.
 */
export function readVariables(variables: object, nesting = 0): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(variables).map(([name, value]) => [name, storable(value, nesting)]),
  );
}
