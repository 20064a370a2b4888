import { Redis } from 'ioredis';
import type { Instance } from '../instance.ts';
import { reasonOf } from '../setup-error.ts';

/** Connects in the background. While Redis is down, commands fail at once instead of waiting. */
export function linkRedis({ settings, teardown, log }: Instance, url: string): Redis {
  const redis = new Redis(url, {
    keyPrefix: `${settings.temporal.namespace}:`,
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    commandTimeout: 1000,
  });
  let reported = false;
  redis.on('ready', () => {
    reported = false;
  });
  redis.on('error', (error) => {
    if (!reported)
      log.warn({ reason: reasonOf(error) }, 'Redis is unreachable; rate limits are counted in memory');
    reported = true;
  });
  teardown.add(() => redis.disconnect());
  return redis;
}
