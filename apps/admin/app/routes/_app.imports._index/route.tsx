import { IMPORT_LIMITS } from '@paggo/core/import/limits';
import type { LoaderFunctionArgs } from '@remix-run/node';
import { useHref, useLoaderData, useNavigate } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import { FileUp } from 'lucide-react';
import { type ChangeEvent, type ReactNode, useState } from 'react';
import { Can } from '../../components/can.tsx';
import { Card } from '../../components/card.tsx';
import { Facts } from '../../components/facts.tsx';
import { Notice } from '../../components/notice.tsx';
import { PageHeader } from '../../components/page-header.tsx';
import { Table } from '../../components/table.tsx';
import type { Problem } from '../../forms/outcome.ts';
import { wordProblem } from '../../forms/problem-wording.ts';
import { PAGE } from '../../fragments.ts';
import { graphql } from '../../graphql.ts';
import '../../imports/imports.css';
import { ImportStatusBadge } from '../../imports/status-badge.tsx';
import { uploadFile } from '../../imports/upload-file.ts';
import { useFormat } from '../../language/format.ts';
import { useLanguage, useTexts } from '../../language/texts.ts';
import { readAddress } from '../../server/address.server.ts';
import { apiFor } from '../../server/api.server.ts';
import { texts } from './texts.ts';

const IMPORTS = graphql(
  `query Imports($first: Int, $after: String, $last: Int, $before: String) {
    imports(first: $first, after: $after, last: $last, before: $before) {
      nodes { id fileName status imported refused createdAt }
      pageInfo { ...Page }
    }
  }`,
  [PAGE],
);

export function loader(args: LoaderFunctionArgs): Promise<ResultOf<typeof IMPORTS>> {
  return apiFor(args)(IMPORTS, readAddress(args.request).page);
}

function Upload(): ReactNode {
  const t = useTexts(texts);
  const language = useLanguage();
  const format = useFormat();
  const navigate = useNavigate();
  const address = useHref('/imports/upload');
  const [progress, setProgress] = useState<number | null>(null);
  const [problem, setProblem] = useState<Problem | null>(null);

  async function send({ target }: ChangeEvent<HTMLInputElement>): Promise<void> {
    const file = target.files?.[0];
    if (!file) return;
    setProblem(null);
    setProgress(0);
    const result = await uploadFile(address, file, setProgress);
    if (typeof result === 'string') return navigate(`/imports/${result}`);
    setProgress(null);
    setProblem(result);
  }

  const doing = progress === 1 ? t.reading : t.uploading;
  return (
    <Card>
      {problem && (
        <Notice tone="bad" alert>
          {wordProblem(problem.code, problem.message, language, t.refusals)}
        </Notice>
      )}
      {progress === null ? (
        <label className="import-drop">
          <FileUp size={28} />
          <strong>{t.choose}</strong>
          <span className="muted">
            {t.limits(format.number(IMPORT_LIMITS.rows), IMPORT_LIMITS.bytes / 2 ** 20)}
          </span>
          <input type="file" accept=".csv,.tsv,.txt,text/csv" onChange={send} />
        </label>
      ) : (
        <div className="import-drop" role="status">
          {doing}
          <progress
            className="import-progress"
            aria-label={doing}
            value={progress === 1 ? undefined : progress}
          />
        </div>
      )}
    </Card>
  );
}

export default function Imports(): ReactNode {
  const { imports } = useLoaderData<typeof loader>();
  const t = useTexts(texts);
  const format = useFormat();
  return (
    <>
      <PageHeader title={t.title} description={t.description} />
      <Can scope="subscriptions:write">
        <Upload />
      </Can>
      <Card title={t.needed}>
        <Facts items={t.needs} />
      </Card>
      {imports.nodes.length > 0 && (
        <Card title={t.earlier} flush>
          <Table
            label={t.earlier}
            rows={imports.nodes}
            rowKey={({ id }) => id}
            linkTo={({ id }) => `/imports/${id}`}
            pageInfo={imports.pageInfo}
            columns={[
              { header: t.file, cell: ({ fileName }) => fileName },
              { header: t.status, cell: ({ status }) => <ImportStatusBadge status={status} /> },
              { header: t.imported, align: 'end', cell: ({ imported }) => format.number(imported) },
              {
                header: t.refused,
                align: 'end',
                hideOnPhone: true,
                cell: ({ refused }) => format.number(refused),
              },
              { header: t.date, hideOnPhone: true, cell: ({ createdAt }) => format.dateTime(createdAt) },
            ]}
          />
        </Card>
      )}
    </>
  );
}
