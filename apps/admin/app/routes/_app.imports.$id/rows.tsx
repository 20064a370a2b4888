import { describePeriod } from '@paggo/core/describe';
import { useSearchParams } from '@remix-run/react';
import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge, type Tone } from '../../components/badge.tsx';
import { ButtonLink } from '../../components/button.tsx';
import { Card } from '../../components/card.tsx';
import { EmptyState } from '../../components/empty-state.tsx';
import { Table } from '../../components/table.tsx';
import { useFormat } from '../../language/format.ts';
import { useLanguage, useTexts } from '../../language/texts.ts';
import type { Import, Row } from './operations.ts';
import { texts } from './texts.ts';
import { useDay } from './use-day.ts';

const TONES: Record<Row['status'], Tone> = {
  READY: 'info',
  IMPORTED: 'good',
  EXISTING: 'neutral',
  REFUSED: 'bad',
};

function Terms({ entry: { subscription } }: { entry: NonNullable<Row['entry']> }): ReactNode {
  const t = useTexts(texts);
  const language = useLanguage();
  const format = useFormat();
  const day = useDay();
  if (!subscription) return <p className="muted">{t.customerOnly}</p>;
  const { price, cycle, interval, percentOff, amountOff } = subscription;
  const discount = percentOff ? `${percentOff}%` : amountOff && format.money({ ...price, amount: amountOff });
  const notes = [
    t.nextBilling(day(subscription.nextBillingDate)),
    subscription.paidCycles === 0 && t.trial,
    discount && t.off(discount, subscription.discountCycles),
    subscription.asksForCard ? t.asksForCard : t.methods[subscription.method],
  ];
  return (
    <>
      <p>
        {subscription.productName}, {format.money(price)}{' '}
        {cycle && interval && describePeriod({ cycle, interval }, language)}
      </p>
      <p className="muted">{notes.filter(Boolean).join(' · ')}</p>
    </>
  );
}

function Details({ row }: { row: Row }): ReactNode {
  const t = useTexts(texts);
  const wording: Record<string, string> = t.problems;
  return (
    <div className="import-details">
      {row.entry && (
        <>
          <p>
            <strong>{row.entry.name}</strong> {row.entry.email}
          </p>
          <Terms entry={row.entry} />
        </>
      )}
      {row.problems.map(({ code, field, value, message, stopsRow }) => (
        <p key={`${code} ${field}`} className={stopsRow ? 'stops' : 'warns'}>
          {field && `${t.fields[field]}${value && ` “${value}”`}: `}
          {wording[code] ?? message}
        </p>
      ))}
    </div>
  );
}

export function Rows({ rows }: Pick<Import, 'rows'>): ReactNode {
  const t = useTexts(texts);
  const onlyProblems = useSearchParams()[0].has('problems');
  const toggle = (
    <ButtonLink small to={onlyProblems ? '?' : '?problems=1'} preventScrollReset>
      {onlyProblems ? t.all : t.withProblems}
    </ButtonLink>
  );
  return (
    <Card title={t.rows} actions={toggle} flush>
      <Table
        label={t.rows}
        rows={rows.nodes}
        rowKey={({ line }) => String(line)}
        pageInfo={rows.nodes.length > 0 ? rows.pageInfo : undefined}
        empty={<EmptyState icon={CircleCheck} heading="h3" title={t.noProblems} />}
        columns={[
          { header: t.line, cell: ({ line }) => line },
          { header: t.details, cell: (row) => <Details row={row} /> },
          {
            header: t.outcome,
            align: 'end',
            hideOnPhone: true,
            cell: ({ status }) => <Badge tone={TONES[status]}>{t.rowStatus[status]}</Badge>,
          },
        ]}
      />
    </Card>
  );
}
