import type { Locale } from '@paggo/core/vocabulary';
import { loadCardModule } from '@paggo/gateways/browser/modules';
import type { Answer, Challenge } from '../protocol.ts';
import { byId, post } from './dom.ts';

/** Shows the bank's 3-D Secure check, then asks the server how it ended. */
export async function runChallenge({ setup, data, checkUrl }: Challenge, locale: Locale): Promise<Answer> {
  const module = await loadCardModule(setup.gateway);
  const container = byId('challenge');
  const ended = module.challenge?.({ ...setup, locale }, data, container);
  container.scrollIntoView({ block: 'center' });
  await ended;
  return post<Answer>(checkUrl, { locale });
}
