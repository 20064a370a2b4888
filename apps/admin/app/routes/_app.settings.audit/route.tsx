import type { LoaderFunctionArgs } from '@remix-run/node';
import { Link, useLoaderData } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import { ScrollText } from 'lucide-react';
import type { ReactNode } from 'react';
import { Card } from '../../components/card.tsx';
import { EmptyState } from '../../components/empty-state.tsx';
import { Table } from '../../components/table.tsx';
import { PAGE } from '../../fragments.ts';
import { graphql } from '../../graphql.ts';
import { useFormat } from '../../language/format.ts';
import { useTexts } from '../../language/texts.ts';
import { readAddress } from '../../server/address.server.ts';
import { apiFor } from '../../server/api.server.ts';
import { texts } from './texts.ts';

const AUDIT_LOG = graphql(
  `query AuditLog($first: Int, $after: String, $last: Int, $before: String) {
    auditLog(first: $first, after: $after, last: $last, before: $before) {
      nodes { id action actorName subjectId ip createdAt }
      pageInfo { ...Page }
    }
  }`,
  [PAGE],
);

const SCREEN_BY_PREFIX: Record<string, string> = {
  ord: 'orders',
  sub: 'subscriptions',
  cus: 'customers',
  prd: 'products',
  cpn: 'coupons',
};

export function loader(args: LoaderFunctionArgs): Promise<ResultOf<typeof AUDIT_LOG>> {
  return apiFor(args)(AUDIT_LOG, readAddress(args.request, 50).page);
}

function Subject({ id }: { id: string }): ReactNode {
  const screen = SCREEN_BY_PREFIX[id.slice(0, 3)];
  const code = <code>{id}</code>;
  return screen ? <Link to={`/${screen}/${id}`}>{code}</Link> : code;
}

export default function AuditLog(): ReactNode {
  const t = useTexts(texts);
  const format = useFormat();
  const { auditLog } = useLoaderData<typeof loader>();
  const deeds: Record<string, string> = t.deeds;
  return (
    <Card title={t.title} description={t.hint} flush>
      <Table
        label={t.title}
        rows={auditLog.nodes}
        rowKey={({ id }) => id}
        pageInfo={auditLog.pageInfo}
        empty={<EmptyState icon={ScrollText} title={t.empty} heading="h3" />}
        columns={[
          {
            header: t.what,
            cell: ({ action, actorName }) => (
              <>
                {deeds[action] ?? <code>{action}</code>}
                <small className="anywhere">{actorName}</small>
              </>
            ),
          },
          {
            header: t.record,
            hideOnPhone: true,
            cell: ({ subjectId }) => subjectId && <Subject id={subjectId} />,
          },
          { header: t.address, hideOnPhone: true, cell: ({ ip }) => ip },
          { header: t.when, align: 'end', cell: ({ createdAt }) => format.dateTime(createdAt) },
        ]}
      />
    </Card>
  );
}
