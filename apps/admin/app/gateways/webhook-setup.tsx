import type { ReactNode } from 'react';
import { Copyable } from '../components/copy.tsx';
import { Notice } from '../components/notice.tsx';
import { useTexts } from '../language/texts.ts';
import { type Definition, useGatewayWords } from './account.tsx';
import { texts } from './texts.ts';

interface WebhookSetupProps {
  definition: Definition;
  url: string;
  /** The credentials that were just made, by key. */
  generated?: Record<string, string>;
}

/** Paggo tells PagBank the address, with its secret, in each charge. */
export function needsWebhookSetup({ gateway }: Definition): boolean {
  return gateway !== 'PAGBANK';
}

export function WebhookSetup({ definition, url, generated = {} }: WebhookSetupProps): ReactNode {
  const t = useTexts(texts);
  const word = useGatewayWords();
  if (!needsWebhookSetup(definition)) return <p className="muted">{t.webhookAutomatic(definition.name)}</p>;
  const fresh = definition.credentials.filter(({ key }) => generated[key]);
  const values = [[t.webhookUrl, url], ...fresh.map(({ key, label }) => [word(label), generated[key]])];
  return (
    <>
      <p className="muted">{t.webhookPaste(definition.name)}</p>
      {values.map(([label = '', value = '']) => (
        <div key={label}>
          <h3>{label}</h3>
          <Copyable text={value} label={t.copyOf(label)} />
        </div>
      ))}
      {fresh.length > 0 && <Notice tone="warn">{t.shownOnce}</Notice>}
    </>
  );
}
