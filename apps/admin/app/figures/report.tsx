import { GROUPINGS, type Grouping } from '@paggo/core/day-range';
import { useLocation } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { Card } from '../components/card.tsx';
import { DateFilter, Filters, SelectFilter } from '../components/filters.tsx';
import { Notice } from '../components/notice.tsx';
import { PageHeader } from '../components/page-header.tsx';
import { Table } from '../components/table.tsx';
import { Tabs } from '../components/tabs.tsx';
import { graphql } from '../graphql.ts';
import { useTexts } from '../language/texts.ts';
import { useViewer } from '../shell/viewer.ts';
import { Nothing } from './bar-list.tsx';
import { CurrencySwitch } from './currency-switch.tsx';
import { useFigureFormat } from './format.ts';
import { PRESET_DAYS } from './presets.ts';
import { reportTexts } from './report-texts.ts';
import { metrics } from './texts.ts';

export const REPORT = graphql('fragment Report on Figures @_unmask { from to currency currencies }');
export const SALES = graphql('fragment Sales on SalesGroup @_unmask { key name sales net }');

const TABS = [
  ['revenue', '/reports'],
  ['checkout', '/reports/checkout'],
  ['subscriptions', '/reports/subscriptions'],
  ['origins', '/reports/origins'],
] as const;

interface ReportProps {
  figures: ResultOf<typeof REPORT>;
  datesRefused: boolean;
  usual: { days: number; by: Grouping };
  /** It has a series, which can go by day, week or month. */
  grouped?: boolean;
  children: ReactNode;
}

/** What surrounds every report: the tabs, the period and the currency. */
export function Report({ figures, datesRefused, usual, grouped, children }: ReportProps): ReactNode {
  const t = useTexts(reportTexts);
  const { search } = useLocation();
  const { timezone } = useViewer().merchant;
  const period = useFigureFormat(figures.currency).fullPeriod(figures);
  const currency = new URLSearchParams(search).get('currency') ?? '';
  return (
    <>
      <PageHeader title={t.title} description={t.covers(period, timezone.replaceAll('_', ' '))}>
        <CurrencySwitch {...figures} />
      </PageHeader>
      <Tabs
        label={t.title}
        tabs={TABS.map(([tab, path]) => ({ to: path + search, label: t.tabs[tab], end: true }))}
      />
      <Filters>
        <input type="hidden" name="currency" value={currency} />
        {!search.includes('from=') && (
          <SelectFilter
            name="days"
            label={t.period}
            blank={t.days(usual.days)}
            options={PRESET_DAYS.filter((days) => days !== usual.days).map((days) => ({
              value: String(days),
              label: t.days(days),
            }))}
          />
        )}
        <DateFilter name="from" label={t.from} />
        <DateFilter name="to" label={t.to} />
        {grouped && (
          <SelectFilter
            name="by"
            label={t.by}
            blank={t.groupings[usual.by]}
            options={GROUPINGS.filter((by) => by !== usual.by).map((by) => ({
              value: by,
              label: t.groupings[by],
            }))}
          />
        )}
      </Filters>
      {datesRefused && <Notice tone="warn">{t.datesRefused}</Notice>}
      {children}
    </>
  );
}

interface SalesCardProps {
  title: string;
  description?: string;
  /** Of the first column. */
  header: string;
  groups: ResultOf<typeof SALES>[];
  currency: string;
  nameOf?(key: string): string;
}

export function SalesCard({
  title,
  description,
  header,
  groups,
  currency,
  nameOf = String,
}: SalesCardProps): ReactNode {
  const t = useTexts(reportTexts);
  const m = useTexts(metrics);
  const format = useFigureFormat(currency);
  return (
    <Card title={title} description={description} flush>
      <Table
        label={title}
        rows={groups}
        rowKey={({ key }) => `=${key ?? ''}`}
        columns={[
          {
            header,
            cell: ({ key, name }) =>
              key ? (
                <span className="breakable">{name ?? nameOf(key)}</span>
              ) : (
                <span className="muted">{t.none}</span>
              ),
          },
          {
            header: m.sales.name,
            align: 'end',
            cell: ({ sales }) => format.number(sales),
            sortBy: ({ sales }) => sales,
          },
          {
            header: m.net.name,
            align: 'end',
            cell: ({ net }) => format.money(net),
            sortBy: ({ net }) => net,
          },
        ]}
        empty={<Nothing />}
      />
    </Card>
  );
}
