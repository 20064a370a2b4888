import { DATE_ORDERS } from '@paggo/core/import/dates';
import { IMPORT_FIELDS } from '@paggo/core/import/fields';
import type { LoaderFunctionArgs } from '@remix-run/node';
import { useLoaderData, useRevalidator } from '@remix-run/react';
import { type ReactNode, useEffect, useState } from 'react';
import { Button } from '../../components/button.tsx';
import { Can } from '../../components/can.tsx';
import { Card } from '../../components/card.tsx';
import { ConfirmDialog } from '../../components/dialog.tsx';
import { Notice } from '../../components/notice.tsx';
import { PageHeader } from '../../components/page-header.tsx';
import '../../imports/imports.css';
import { ImportStatusBadge } from '../../imports/status-badge.tsx';
import { useFormat } from '../../language/format.ts';
import { useTexts } from '../../language/texts.ts';
import { actions, done } from '../../server/actions.server.ts';
import { readAddress } from '../../server/address.server.ts';
import { apiFor, found } from '../../server/api.server.ts';
import { Columns } from './columns.tsx';
import { APPLY, IMPORT, type Import, PREVIEW } from './operations.ts';
import { Rows } from './rows.tsx';
import { texts } from './texts.ts';

const REFRESH_MS = 1000;

export async function loader(args: LoaderFunctionArgs): Promise<Import> {
  const { page, text } = readAddress(args.request);
  const variables = { ...page, id: args.params.id ?? '', withProblems: Boolean(text('problems')) };
  return found((await apiFor(args)(IMPORT, variables)).import);
}

export const action = actions({
  async preview({ api, form, params }) {
    const columns = form
      .list('field')
      .map((name, index) => ({ position: index + 1, field: IMPORT_FIELDS.find((field) => field === name) }));
    const input = { importId: params.id ?? '', columns, dateOrder: form.choice('dateOrder', DATE_ORDERS) };
    return done((await api(PREVIEW, { input })).previewImport);
  },
  apply: async ({ api, params }) =>
    done((await api(APPLY, { input: { importId: params.id ?? '' } })).applyImport),
});

function Progress({ ready, imported }: Import): ReactNode {
  const t = useTexts(texts);
  const { state, revalidate } = useRevalidator();
  useEffect(() => {
    const timer = state === 'idle' ? setTimeout(revalidate, REFRESH_MS) : undefined;
    return () => clearTimeout(timer);
  }, [state, revalidate]);
  return (
    <label>
      {t.progress}
      <progress className="import-progress" value={imported} max={imported + ready} />
    </label>
  );
}

function Summary(file: Import): ReactNode {
  const t = useTexts(texts);
  const format = useFormat();
  const counts = [
    file.status === 'PREVIEWED' ? 'ready' : 'imported',
    'withoutCard',
    'existing',
    'refused',
  ] as const;
  return (
    <Card>
      {file.status === 'RUNNING' && <Progress {...file} />}
      {file.status === 'DONE' && (
        <Notice tone="good" alert>
          {t.finished}
        </Notice>
      )}
      <dl className="import-counts">
        {counts.map((count) => (
          <div key={count}>
            <dt className="muted">{t.counts[count]}</dt>
            <dd>{format.number(file[count])}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}

export default function ImportPage(): ReactNode {
  const file = useLoaderData<typeof loader>();
  const t = useTexts(texts);
  const format = useFormat();
  // What is applied is the latest preview, so changed columns must be previewed first.
  const [edited, setEdited] = useState(false);
  const { status, layout, ready } = file;
  const asksForDates = Boolean(layout?.ambiguousDate && !layout.dateOrder);
  const apply = t.apply(format.number(ready));
  const warning = (
    <Notice tone="warn" title={t.warningTitle}>
      {t.warning}
    </Notice>
  );
  return (
    <>
      <PageHeader
        title={file.fileName}
        back={{ to: '/imports', label: t.back }}
        badge={<ImportStatusBadge status={status} />}
      >
        {status === 'PREVIEWED' && (
          <Can scope="subscriptions:write">
            <ConfirmDialog
              intent="apply"
              title={apply}
              description={t.applyText}
              confirm={apply}
              refusals={t.refusals}
              trigger={
                <Button variant="primary" disabled={ready === 0 || edited || asksForDates}>
                  {apply}
                </Button>
              }
            >
              {warning}
            </ConfirmDialog>
          </Can>
        )}
      </PageHeader>
      {file.imported > 0 && warning}
      <Summary {...file} />
      {layout && status === 'PREVIEWED' && <Columns layout={layout} onEdited={setEdited} />}
      {layout ? <Rows rows={file.rows} /> : <p className="muted">{t.deleted}</p>}
    </>
  );
}
