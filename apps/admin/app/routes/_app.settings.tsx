import type { LoaderFunctionArgs } from '@remix-run/node';
import { Outlet, useLoaderData } from '@remix-run/react';
import type { ReactNode } from 'react';
import { PageHeader } from '../components/page-header.tsx';
import { Tabs } from '../components/tabs.tsx';
import { useTexts } from '../language/texts.ts';
import { apiFor } from '../server/api.server.ts';
import { SETTINGS, type Settings } from '../settings/settings.server.ts';
import { texts } from '../settings/texts.ts';

export async function loader(args: LoaderFunctionArgs): Promise<Settings> {
  return (await apiFor(args)(SETTINGS, {})).viewer.merchant;
}

export default function SettingsPages(): ReactNode {
  const t = useTexts(texts);
  const tabs = Object.entries(t.tabs).map(([page, label]) => ({
    to: page === 'business' ? '/settings' : `/settings/${page}`,
    label,
    end: true,
  }));
  return (
    <>
      <PageHeader title={t.settings} />
      <Tabs label={t.settings} tabs={tabs} />
      <Outlet context={useLoaderData<typeof loader>()} />
    </>
  );
}
