import type { ResultOf } from 'gql.tada';
import { Inbox, RotateCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { Can } from '../../components/can.tsx';
import { Card } from '../../components/card.tsx';
import { EmptyState } from '../../components/empty-state.tsx';
import { Filters, SelectFilter } from '../../components/filters.tsx';
import { Table } from '../../components/table.tsx';
import { DELIVERY_STATUSES, DeliveryBadge } from '../../developers/badges.tsx';
import { texts as sectionTexts } from '../../developers/texts.ts';
import { ActionForm, SubmitButton } from '../../forms/action-form.tsx';
import { useFormat } from '../../language/format.ts';
import { useTexts } from '../../language/texts.ts';
import type { ENDPOINT } from './operations.server.ts';
import { texts } from './texts.ts';

export function Deliveries({
  webhookDeliveries,
  failed,
}: Pick<ResultOf<typeof ENDPOINT>, 'webhookDeliveries' | 'failed'>): ReactNode {
  const t = { ...useTexts(sectionTexts), ...useTexts(texts) };
  const format = useFormat();
  const controls = (
    <>
      <Filters>
        <SelectFilter
          name="status"
          label={t.status}
          options={DELIVERY_STATUSES.map((value) => ({ value, label: t.statuses[value] }))}
        />
      </Filters>
      {failed.nodes.length > 0 && (
        <Can scope="webhooks:write">
          <ActionForm intent="resend" success={t.resending} refusals={t.refusals} inline>
            <SubmitButton variant="secondary" icon={RotateCw} small>
              {t.resendFailed}
            </SubmitButton>
          </ActionForm>
        </Can>
      )}
    </>
  );
  return (
    <Card title={t.deliveries} actions={controls} flush>
      <Table
        label={t.deliveries}
        rows={webhookDeliveries.nodes}
        rowKey={({ id }) => id}
        linkTo={({ id }) => `/developers/deliveries/${id}`}
        pageInfo={webhookDeliveries.pageInfo}
        empty={
          <EmptyState icon={Inbox} heading="h3" title={t.none}>
            {t.noneHint}
          </EmptyState>
        }
        columns={[
          { header: t.event, cell: ({ event }) => <code>{event.type}</code> },
          { header: t.status, cell: ({ status }) => <DeliveryBadge status={status} /> },
          { header: t.answer, hideOnPhone: true, cell: ({ attempts }) => attempts[0]?.responseStatus ?? '–' },
          {
            header: t.date,
            hideOnPhone: true,
            align: 'end',
            cell: ({ createdAt }) => format.dateTime(createdAt),
          },
        ]}
      />
    </Card>
  );
}
