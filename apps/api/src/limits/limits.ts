import type { Limit } from '@paggo/domain/platform/rate-limiter';

/** docs/api.md lists these. They may rise, and never fall: partners build up to them. */
export const LIMITS = {
  bodyBytes: 1024 * 1024,
  tokens: 5000,
  /** Of brackets in the document, and of objects and lists in the variables. */
  nesting: 64,
  /** With fragments spread out. */
  selections: 5000,
  /** Of one field in one place. Validation compares every pair of them. */
  repeats: 30,
  depth: 15,
  aliases: 50,
  cost: 10_000,
};

export const RATE_WITH_TOKEN: Limit = { name: 'api-token', times: 3000, seconds: 60 };
/** Many buyers can share a mobile carrier's address. */
export const RATE_WITHOUT_TOKEN: Limit = { name: 'api-address', times: 1200, seconds: 60 };
