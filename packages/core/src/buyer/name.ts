import { singleLine } from './typed-text.ts';

const MAX_LENGTH = 120;

/** A person's or company's name in any script, on one line, or null. One word is enough. */
export function parseName(text: string): string | null {
  const name = singleLine(text);
  return /[\p{L}\p{N}]/u.test(name) && [...name].length <= MAX_LENGTH ? name : null;
}
