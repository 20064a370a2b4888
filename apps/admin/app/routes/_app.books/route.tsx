import type { LoaderFunctionArgs } from '@remix-run/node';
import { Link, useLoaderData } from '@remix-run/react';
import { BookCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '../../components/badge.tsx';
import { Can } from '../../components/can.tsx';
import { Card } from '../../components/card.tsx';
import { EmptyState } from '../../components/empty-state.tsx';
import { Notice } from '../../components/notice.tsx';
import { PageHeader } from '../../components/page-header.tsx';
import { Table } from '../../components/table.tsx';
import { ActionForm, SubmitButton } from '../../forms/action-form.tsx';
import { REFUSAL } from '../../fragments.ts';
import { graphql } from '../../graphql.ts';
import { useFormat } from '../../language/format.ts';
import { useTexts } from '../../language/texts.ts';
import { actions, done } from '../../server/actions.server.ts';
import { apiFor } from '../../server/api.server.ts';
import { texts } from './texts.ts';

const LATEST = graphql(
  `query Books { booksCheck { checkedAt workflowsChecked findings { rule recordId detail } } }`,
);
const CHECK = graphql(`mutation CheckBooks { checkBooks { __typename ...Refusal } }`, [REFUSAL]);
const SCREENS: Record<string, string> = { ord: 'orders', sub: 'subscriptions' };

export function loader(args: LoaderFunctionArgs) {
  return apiFor(args)(LATEST, {});
}

export const action = actions({
  check: async ({ api }) => done((await api(CHECK, {})).checkBooks),
});

function RecordLink({ id }: { id: string }): ReactNode {
  const screen = SCREENS[id.slice(0, 3)];
  return screen ? <Link to={`/${screen}/${id}`}>{id}</Link> : id;
}

export default function Books(): ReactNode {
  const { booksCheck } = useLoaderData<typeof loader>();
  const t = useTexts(texts);
  const format = useFormat();
  return (
    <>
      <PageHeader title={t.title} description={t.description}>
        <Can scope="orders:write">
          <ActionForm intent="check" success={t.checked} inline>
            <SubmitButton>{t.checkNow}</SubmitButton>
          </ActionForm>
        </Can>
      </PageHeader>
      {booksCheck?.workflowsChecked === false && <Notice tone="warn">{t.noTemporal}</Notice>}
      <Card flush footer={booksCheck && t.checkedAt(format.dateTime(booksCheck.checkedAt))}>
        <Table
          label={t.findings}
          rows={booksCheck?.findings ?? []}
          rowKey={({ rule, recordId, detail }) => rule + recordId + detail}
          columns={[
            {
              header: t.rule,
              cell: ({ rule }) => (
                <Badge tone={rule === 'WORKFLOW_MISSING' ? 'warn' : 'bad'}>{t.rules[rule]}</Badge>
              ),
            },
            { header: t.record, cell: ({ recordId }) => <RecordLink id={recordId} /> },
            { header: t.detail, cell: ({ detail }) => <span lang="en">{detail}</span>, hideOnPhone: true },
          ]}
          empty={<EmptyState icon={BookCheck} title={booksCheck ? t.inOrder : t.never} />}
        />
      </Card>
    </>
  );
}
