import { LOCALES, type Locale } from './vocabulary.ts';

const INTL_LOCALES: Record<Locale, string> = { pt: 'pt-BR', en: 'en-US', es: 'es' };

/** The tag to hand to `Intl` and to `<html lang>`. */
export function intlLocale(locale: Locale): string {
  return INTL_LOCALES[locale];
}

function languagesByPreference(hint: string): string[] {
  return hint
    .toLowerCase()
    .split(',')
    .map((entry) => ({
      language: /^\s*([a-z]+)/.exec(entry)?.[1] ?? '',
      weight: Number(/;\s*q\s*=\s*([\d.]+)/.exec(entry)?.[1] ?? 1),
    }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight)
    .map(({ language }) => language);
}

/** The first language we speak among the hints (tags or Accept-Language values), else English. */
export function pickLocale(...hints: (string | null | undefined)[]): Locale {
  for (const language of hints.flatMap((hint) => languagesByPreference(hint ?? ''))) {
    const locale = LOCALES.find((known) => known === language);
    if (locale) return locale;
  }
  return 'en';
}
