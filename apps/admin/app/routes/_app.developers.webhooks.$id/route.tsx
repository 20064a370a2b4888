import type { LoaderFunctionArgs } from '@remix-run/node';
import { useLoaderData } from '@remix-run/react';
import { Pencil, Send, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../components/button.tsx';
import { Can } from '../../components/can.tsx';
import { Card } from '../../components/card.tsx';
import { ConfirmDialog } from '../../components/dialog.tsx';
import { Facts } from '../../components/facts.tsx';
import { Notice } from '../../components/notice.tsx';
import { PageHeader } from '../../components/page-header.tsx';
import { DELIVERY_STATUSES, EndpointBadge } from '../../developers/badges.tsx';
import { EndpointFields } from '../../developers/endpoint-form.tsx';
import { texts as sectionTexts } from '../../developers/texts.ts';
import { ActionForm, SubmitButton } from '../../forms/action-form.tsx';
import { common } from '../../language/common.ts';
import { useFormat } from '../../language/format.ts';
import { useTexts } from '../../language/texts.ts';
import { readAddress } from '../../server/address.server.ts';
import { apiFor, found } from '../../server/api.server.ts';
import { Deliveries } from './deliveries.tsx';
import { ENDPOINT, endpointActions } from './operations.server.ts';
import { Secret } from './secret.tsx';
import { texts } from './texts.ts';

export async function loader(args: LoaderFunctionArgs) {
  const { page, choice } = readAddress(args.request);
  const variables = { ...page, id: found(args.params.id), status: choice('status', DELIVERY_STATUSES) };
  const { webhookEndpoint, ...lists } = await apiFor(args)(ENDPOINT, variables);
  return { endpoint: found(webhookEndpoint), ...lists };
}

export const action = endpointActions;

function Switches({ enabled }: { enabled: boolean }): ReactNode {
  const t = useTexts(texts);
  return (
    <div className="row">
      {enabled ? (
        <ConfirmDialog
          trigger={<Button>{t.switchOff}</Button>}
          title={t.switchOffTitle}
          description={t.switchOffEffect}
          intent="switch"
          confirm={t.switchOff}
        />
      ) : (
        <ActionForm intent="switch" values={{ enabled: 'true' }} inline>
          <SubmitButton>{t.switchOn}</SubmitButton>
        </ActionForm>
      )}
      <ConfirmDialog
        trigger={
          <Button variant="ghost" icon={Trash2}>
            {t.delete}
          </Button>
        }
        title={t.deleteTitle}
        description={t.deleteEffect}
        intent="delete"
        confirm={t.deleteEndpoint}
        danger
      />
    </div>
  );
}

export default function Endpoint(): ReactNode {
  const t = { ...useTexts(common), ...useTexts(sectionTexts), ...useTexts(texts) };
  const format = useFormat();
  const { endpoint, webhookEventTypes, ...deliveries } = useLoaderData<typeof loader>();
  const { disabledReason, failingSince } = endpoint;
  return (
    <>
      <PageHeader
        title={endpoint.description ?? new URL(endpoint.url).host}
        badge={<EndpointBadge {...endpoint} />}
        back={{ to: '/developers/webhooks', label: t.webhooks }}
      >
        <Can scope="webhooks:write">
          <ConfirmDialog
            trigger={<Button icon={Pencil}>{t.edit}</Button>}
            title={t.editEndpoint}
            intent="edit"
            confirm={t.save}
            success={t.saved}
            refusals={t.refusals}
            wide
          >
            <EndpointFields types={webhookEventTypes} endpoint={endpoint} />
          </ConfirmDialog>
          <ActionForm intent="test" inline>
            <SubmitButton icon={Send}>{t.sendTest}</SubmitButton>
          </ActionForm>
        </Can>
      </PageHeader>
      {disabledReason && (
        <Notice tone={disabledReason === 'MERCHANT' ? 'neutral' : 'bad'}>{t.whyOff[disabledReason]}</Notice>
      )}
      {failingSince && !disabledReason && (
        <Notice tone="warn">{t.failingSince(format.dateTime(failingSince))}</Notice>
      )}
      <div className="split">
        <Deliveries {...deliveries} />
        <div className="stack">
          <Card title={t.details}>
            <Facts
              items={[
                [t.url, endpoint.url],
                [t.events, endpoint.eventTypes.join(', ') || t.allEvents],
              ]}
            />
            <Can scope="webhooks:write">
              <Switches enabled={endpoint.enabled} />
            </Can>
          </Card>
          <Can scope="webhooks:write">
            <Secret key={endpoint.id} overlapEndsAt={endpoint.previousSecretExpiresAt} />
          </Can>
        </div>
      </div>
    </>
  );
}
