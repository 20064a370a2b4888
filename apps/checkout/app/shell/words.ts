import type { Locale } from '@paggo/core/vocabulary';
import { useVisit } from './visit.ts';

export type Translated<Words> = Record<Locale, Words>;

/** English sets the shape, so a missing translation is a type error. */
export function defineWords<Words>(words: {
  en: Words;
  pt: NoInfer<Words>;
  es: NoInfer<Words>;
}): Translated<Words> {
  return words;
}

/** For components inside a `Page`. */
export function useWords<Words>(words: Translated<Words>): Words {
  return words[useVisit().locale];
}
