import { Refusal } from '@paggo/domain/platform/refusal';
import { PAGE_SIZE } from '../builder.ts';

/** The Prisma plugin hands a cursor's content to the database unchecked, so only a string or a tuple may pass. */
function isForged(cursor: unknown): boolean {
  const content = typeof cursor === 'string' ? Buffer.from(cursor, 'base64').toString() : '';
  return content.startsWith('GPC:') && !/^GPC:[ST]:\P{Cc}+$/u.test(content);
}

/** How many items a connection is asked for. Arguments of the wrong type are left to validation. */
export function pageSizeOf({ first, last, after, before }: Record<string, unknown>): number {
  if (isForged(after) || isForged(before))
    throw new Refusal('INVALID_CURSOR', 'Use a cursor exactly as a page gave it.');
  const sizes = [first, last].filter((size) => typeof size === 'number');
  if (sizes.some((size) => size > PAGE_SIZE.largest))
    throw new Refusal('PAGE_TOO_LARGE', `A page holds at most ${PAGE_SIZE.largest} items.`);
  return sizes.length > 0 ? Math.max(0, ...sizes) : PAGE_SIZE.usual;
}
