import { formatDate } from '@paggo/core/describe';
import { useLanguage } from '../../language/texts.ts';

/** Writes out a `YYYY-MM-DD`, which is the same day in every time zone. */
export function useDay(): (date: string | null) => string {
  const language = useLanguage();
  return (date) => (date ? formatDate(new Date(date), language, 'UTC') : '');
}
