import type { ResultOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { Card } from '../../components/card.tsx';
import { Table } from '../../components/table.tsx';
import { Nothing } from '../../figures/bar-list.tsx';
import type { FigureFormat } from '../../figures/format.ts';
import { reportTexts } from '../../figures/report-texts.ts';
import { graphql } from '../../graphql.ts';
import { useTexts } from '../../language/texts.ts';
import { texts } from './texts.ts';

export const RETENTION = graphql(`
  fragment Retention on RetentionFigures @_unmask {
    saveRate
    reasons { category requests cancelled savedByDiscount savedByPause saveRate }
  }
`);

export function Retention({
  retention,
  format,
}: {
  retention: ResultOf<typeof RETENTION>;
  format: FigureFormat;
}): ReactNode {
  const t = useTexts(texts);
  const { none } = useTexts(reportTexts);
  return (
    <Card
      title={t.reasons}
      description={t.reasonsFormula}
      actions={<strong>{`${t.saveRate}: ${format.percent(retention.saveRate)}`}</strong>}
      flush
    >
      <Table
        label={t.reasons}
        rows={retention.reasons}
        rowKey={({ category }) => String(category)}
        columns={[
          { header: t.reason, cell: ({ category }) => (category ? t.categories[category] : none) },
          { header: t.requests, align: 'end', cell: ({ requests }) => format.number(requests) },
          {
            header: t.cancelled,
            align: 'end',
            cell: ({ cancelled }) => format.number(cancelled),
            hideOnPhone: true,
          },
          {
            header: t.byDiscount,
            align: 'end',
            cell: ({ savedByDiscount }) => format.number(savedByDiscount),
            hideOnPhone: true,
          },
          {
            header: t.byPause,
            align: 'end',
            cell: ({ savedByPause }) => format.number(savedByPause),
            hideOnPhone: true,
          },
          {
            header: t.saveRate,
            align: 'end',
            cell: ({ saveRate }) => <strong>{format.percent(saveRate)}</strong>,
          },
        ]}
        empty={<Nothing />}
      />
    </Card>
  );
}
