import { deflateRawSync, inflateRawSync } from 'node:zlib';

/** A bulky, rarely read value (an e-mail, a stored reply), compressed because all state lives in memory. */
export type Packed<T> = string & { readonly holds?: T };

export function pack<T>(value: T): Packed<T> {
  return deflateRawSync(JSON.stringify(value), { level: 1 }).toString('base64');
}

export function unpack<T>(packed: Packed<T>): T {
  return JSON.parse(inflateRawSync(Buffer.from(packed, 'base64')).toString());
}
