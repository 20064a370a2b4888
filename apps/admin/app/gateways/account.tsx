import type { ResultOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { Badge } from '../components/badge.tsx';
import { graphql } from '../graphql.ts';
import { useTexts } from '../language/texts.ts';
import { texts } from './texts.ts';

export const DEFINITION = graphql(`
  fragment Definition on GatewayDefinition @_unmask {
    gateway name methods
    credentials { key label optional generated }
    switches { key label warning methods }
  }
`);
export type Definition = ResultOf<typeof DEFINITION>;

export const ACCOUNT = graphql(`
  fragment Account on GatewayAccount @_unmask {
    id gateway name environment enabled healthy methods currencies switches missingCredentials
  }
`);
export type Account = ResultOf<typeof ACCOUNT>;

/** The API words its credentials and switches in English. */
export function useGatewayWords(): (english: string) => string {
  const words: Record<string, string> = useTexts(texts).apiWords;
  return (english) => words[english] ?? english;
}

export function AccountBadges({ account }: { account: Account }): ReactNode {
  const t = useTexts(texts);
  const { enabled, healthy, environment, missingCredentials } = account;
  return (
    <>
      {!enabled && <Badge>{t.switchedOff}</Badge>}
      {enabled && <Badge tone={healthy ? 'good' : 'bad'}>{healthy ? t.healthy : t.unhealthy}</Badge>}
      {missingCredentials.length > 0 && <Badge tone="warn">{t.webhookMissing}</Badge>}
      {environment === 'TEST' && <Badge tone="info">{t.testKeys}</Badge>}
    </>
  );
}
