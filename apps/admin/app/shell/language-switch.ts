import { useFetcher } from '@remix-run/react';
import { useLanguage } from '../language/texts.ts';

/** Gives the function that changes to the other language. */
export function useLanguageSwitch(): () => void {
  const fetcher = useFetcher({ key: 'language' });
  const language = useLanguage() === 'pt' ? 'en' : 'pt';
  return () => fetcher.submit({ language }, { method: 'post', action: '/language' });
}
