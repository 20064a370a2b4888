import { createHash, randomBytes } from 'node:crypto';

let lastStamp = 0;

/** Sorts by time of making within one process, which breaks ties between rows of one business instant. */
export function newId(prefix: string): string {
  lastStamp = Math.max(lastStamp + 1, Date.now() * 1000);
  return `${prefix}_${lastStamp.toString(36).padStart(11, '0')}${randomBytes(6).toString('hex')}`;
}

/** 160 random bits, for whatever grants access to its holder. */
export function newSecret(prefix: string): string {
  return `${prefix}_${randomBytes(20).toString('hex')}`;
}

/** A fast hash is enough for secrets that we made at random. */
export function hashSecret(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}
