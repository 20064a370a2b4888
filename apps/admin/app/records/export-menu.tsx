import './records.css';
import * as Menu from '@radix-ui/react-dropdown-menu';
import { Link } from '@remix-run/react';
import { Braces, Download, Sheet } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../components/button.tsx';
import { useLanguage, useTexts } from '../language/texts.ts';
import { recordTexts } from './texts.ts';

interface ExportMenuProps {
  list: 'orders' | 'subscriptions' | 'customers';
  /** As the API takes it. */
  filter: Record<string, string | null | undefined>;
}

export function ExportMenu({ list, filter }: ExportMenuProps): ReactNode {
  const t = useTexts(recordTexts);
  const languages = useLanguage() === 'pt' ? (['pt', 'en'] as const) : (['en', 'pt'] as const);
  function address(format: string, language?: string): string {
    const given = Object.entries({ ...filter, language }).flatMap(([name, value]) =>
      value ? [[name, value]] : [],
    );
    return `/exports/${list}.${format}?${new URLSearchParams(given)}`;
  }
  return (
    <Menu.Root modal={false}>
      <Menu.Trigger asChild>
        <Button icon={Download}>{t.export}</Button>
      </Menu.Trigger>
      <Menu.Content className="menu export-menu" align="end" sideOffset={6} collisionPadding={8}>
        {languages.map((language) => (
          <Menu.Item key={language} asChild>
            <Link reloadDocument to={address('csv', language)}>
              <Sheet />
              {t.csv[language]}
            </Link>
          </Menu.Item>
        ))}
        <Menu.Item asChild>
          <Link reloadDocument to={address('json')}>
            <Braces />
            JSON
          </Link>
        </Menu.Item>
      </Menu.Content>
    </Menu.Root>
  );
}
