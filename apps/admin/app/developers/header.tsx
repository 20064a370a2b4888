import type { ReactNode } from 'react';
import { ExternalLink } from '../components/button.tsx';
import { PageHeader } from '../components/page-header.tsx';
import { Tabs } from '../components/tabs.tsx';
import { useTexts } from '../language/texts.ts';
import { useApiUrl } from './api-url.ts';
import { texts } from './texts.ts';

/** Heads the section's lists. Its children are the page's actions. */
export function DevelopersHeader({ children }: { children?: ReactNode }): ReactNode {
  const t = useTexts(texts);
  return (
    <>
      <PageHeader title={t.title} description={t.description}>
        <ExternalLink href={useApiUrl()} variant="secondary">
          {t.explorer}
        </ExternalLink>
        {children}
      </PageHeader>
      <Tabs
        label={t.title}
        tabs={[
          { to: '/developers', label: t.keys, end: true },
          { to: '/developers/webhooks', label: t.webhooks },
        ]}
      />
    </>
  );
}
