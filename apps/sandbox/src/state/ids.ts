import { createHash, randomInt } from 'node:crypto';

export const DIGITS = '0123456789';
export const HEX = `${DIGITS}abcdef`;
export const LOWER_CASE = `${DIGITS}abcdefghijklmnopqrstuvwxyz`;
const MIXED_CASE = `${LOWER_CASE}ABCDEFGHIJKLMNOPQRSTUVWXYZ`;

export function randomText(length: number, alphabet: string = MIXED_CASE): string {
  return Array.from({ length }, () => alphabet[randomInt(alphabet.length)]).join('');
}

export function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

/** Digits that look random and are the same each time for one seed, such as an authorisation code. */
export function digitsOf(seed: string, length: number): string {
  return BigInt(`0x${sha256(seed)}`)
    .toString()
    .slice(-length);
}
