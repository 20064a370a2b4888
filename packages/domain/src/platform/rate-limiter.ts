import type { Redis } from 'ioredis';
import type { Logger } from 'pino';
import {
  type RateLimiterAbstract,
  RateLimiterMemory,
  RateLimiterRedis,
  RateLimiterRes,
} from 'rate-limiter-flexible';
import { hashSecret } from './ids.ts';
import { networkOf } from './network.ts';
import { Refusal } from './refusal.ts';

export interface Limit {
  name: string;
  times: number;
  seconds: number;
}

export class RateLimited extends Refusal {
  readonly seconds: number;

  constructor(seconds: number) {
    super('RATE_LIMITED', `Too many tries. Try again in ${seconds} seconds.`);
    this.seconds = seconds;
  }
}

export interface RateLimiter {
  /** Counts one use, and refuses with RATE_LIMITED beyond the limit. An IP address counts as its network. */
  take(limit: Limit, key: string): Promise<void>;
  /** Returns a use, for limits on failures: take first, so that parallel tries cannot slip past. */
  giveBack(limit: Limit, key: string): Promise<void>;
}

/** Counts in Redis, and in this process's memory while there is none. */
export function createRateLimiter(options: {
  redis: Redis | null;
  log: Logger;
  enabled: boolean;
}): RateLimiter {
  const { redis, log, enabled } = options;
  const counters = new Map<string, RateLimiterAbstract>();

  function counterFor({ name, times, seconds }: Limit): RateLimiterAbstract {
    const known = counters.get(name);
    if (known) return known;
    const rule = { keyPrefix: `paggo:${name}`, points: times, duration: seconds };
    const memory = new RateLimiterMemory(rule);
    const counter = redis
      ? new RateLimiterRedis({
          ...rule,
          storeClient: redis,
          insuranceLimiter: memory,
          rejectIfRedisNotReady: true,
        })
      : memory;
    counters.set(name, counter);
    return counter;
  }

  return {
    async take(limit, key) {
      if (!enabled) return;
      try {
        await counterFor(limit).consume(hashSecret(networkOf(key)));
      } catch (error) {
        if (!(error instanceof RateLimiterRes)) throw error;
        log.info({ limit: limit.name }, 'rate limit reached');
        throw new RateLimited(Math.ceil(error.msBeforeNext / 1000));
      }
    },
    async giveBack(limit, key) {
      if (enabled) await counterFor(limit).reward(hashSecret(networkOf(key)));
    },
  };
}
