import { intlLocale } from '@paggo/core/locale';
import type { LoaderFunctionArgs } from '@remix-run/node';
import { useLoaderData } from '@remix-run/react';
import type { ReactNode } from 'react';
import { Card } from '../../components/card.tsx';
import { BarList } from '../../figures/bar-list.tsx';
import { useFigureFormat } from '../../figures/format.ts';
import { loadReport } from '../../figures/period.server.ts';
import { LAST_MONTH } from '../../figures/presets.ts';
import { REPORT, Report, SALES, SalesCard } from '../../figures/report.tsx';
import { reportTexts } from '../../figures/report-texts.ts';
import { graphql } from '../../graphql.ts';
import { useLanguage, useTexts } from '../../language/texts.ts';
import { apiFor } from '../../server/api.server.ts';
import { texts } from './texts.ts';

const ORIGINS = graphql(
  `
  query OriginsReport($from: String, $to: String, $days: Int, $currency: String) {
    figures(from: $from, to: $to, days: $days, currency: $currency) {
      ...Report
      source: sales(by: UTM_SOURCE) { ...Sales }
      medium: sales(by: UTM_MEDIUM) { ...Sales }
      campaign: sales(by: UTM_CAMPAIGN) { ...Sales }
      countries: sales(by: COUNTRY) { ...Sales }
      newCustomers { country customers }
    }
  }
`,
  [REPORT, SALES],
);

const UTM_FIELDS = ['source', 'medium', 'campaign'] as const;

export function loader(args: LoaderFunctionArgs) {
  return loadReport(args.request, LAST_MONTH, (period) => apiFor(args)(ORIGINS, period));
}

export default function OriginsReport(): ReactNode {
  const report = useLoaderData<typeof loader>();
  const { figures } = report;
  const { currency } = figures;
  const t = useTexts(texts);
  const { none } = useTexts(reportTexts);
  const format = useFigureFormat(currency);
  const regions = new Intl.DisplayNames(intlLocale(useLanguage()), { type: 'region' });
  const countryName = (code: string): string => (/^[A-Z]{2}$/.test(code) && regions.of(code)) || code;
  return (
    <Report {...report} usual={LAST_MONTH}>
      <p className="muted">{t.attribution}</p>
      <div className="columns card-pairs">
        <div className="stack">
          {UTM_FIELDS.map((field) => (
            <SalesCard
              key={field}
              title={t.by[field]}
              header={`utm_${field}`}
              groups={figures[field]}
              currency={currency}
            />
          ))}
        </div>
        <div className="stack">
          <Card title={t.customers} description={t.customersNote}>
            <BarList
              items={figures.newCustomers.map(({ country, customers }) => ({
                name: country ? countryName(country) : none,
                size: customers,
                shown: format.number(customers),
              }))}
            />
          </Card>
          <SalesCard
            title={t.byCountry}
            header={t.country}
            groups={figures.countries}
            currency={currency}
            nameOf={countryName}
          />
        </div>
      </div>
    </Report>
  );
}
