import { useRouteLoaderData } from '@remix-run/react';

export const LANGUAGES = ['pt', 'en'] as const;
export type Language = (typeof LANGUAGES)[number];
export type Texts<Wording> = Record<Language, Wording>;

/** Portuguese must have every entry that English has. An entry with a value in it is a function. */
export function defineTexts<Wording>(texts: { en: Wording; pt: NoInfer<Wording> }): Texts<Wording> {
  return texts;
}

export function useLanguage(): Language {
  return useRouteLoaderData<{ language: Language }>('root')?.language ?? 'en';
}

export function useTexts<Wording>(texts: Texts<Wording>): Wording {
  return texts[useLanguage()];
}
