import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export function readPage(name) {
  return readFileSync(join(import.meta.dirname, '../../docs', name), 'utf8');
}

/** A page's code blocks. `answer` is the JSON block that follows one directly. */
export function examplesIn(page) {
  return [...page.matchAll(/^```(\w+)\n([^`]*)```(?:\n\n```json\n([^`]*)```)?/gm)].map(
    ([, language, code, answer]) => ({
      language,
      code,
      answer: answer && JSON.parse(answer),
    }),
  );
}

/** A value with its keys, types, enum values and codes, but without the ids, dates and names that differ in each run. */
export function shapeOf(value) {
  if (Array.isArray(value)) return value.map(shapeOf);
  if (value && typeof value === 'object')
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, shapeOf(item)]));
  if (typeof value === 'number') return 'number';
  return typeof value === 'string' && !/^[A-Z_]+$/.test(value) ? 'string' : value;
}
