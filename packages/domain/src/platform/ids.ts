import { createHash, randomBytes, randomUUID } from 'node:crypto';

const STAMP_LENGTH = 11;
let lastStamp = 0;

/** Sorts by time of making within one process, which breaks ties between rows of one business instant. */
export function newId(prefix: string): string {
  // A UUID ends in 48 random bits, and Node draws those in bulk.
  return newIdEndingIn(prefix, randomUUID().slice(-12));
}

/** Unique only if ids with the same ending are made one at a time. */
export function newIdEndingIn(prefix: string, ending: string): string {
  lastStamp = Math.max(lastStamp + 1, Date.now() * 1000);
  return `${prefix}_${lastStamp.toString(36).padStart(STAMP_LENGTH, '0')}${ending}`;
}

/** The real time at which an id was made. */
export function timeOfId(id: string): Date {
  const stamp = id.slice(id.indexOf('_') + 1).slice(0, STAMP_LENGTH);
  return new Date(Number.parseInt(stamp, 36) / 1000);
}

/** 160 random bits, for whatever grants access to its holder. */
export function newSecret(prefix: string): string {
  return `${prefix}_${randomBytes(20).toString('hex')}`;
}

/** A fast hash is enough for secrets that we made at random. */
export function hashSecret(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}
