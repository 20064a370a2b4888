import type { LoaderFunctionArgs } from '@remix-run/node';
import { useLoaderData, useRevalidator } from '@remix-run/react';
import { RotateCw } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { Badge } from '../../components/badge.tsx';
import { Can } from '../../components/can.tsx';
import { Card } from '../../components/card.tsx';
import { CopyButton } from '../../components/copy.tsx';
import { Notice } from '../../components/notice.tsx';
import { PageHeader } from '../../components/page-header.tsx';
import { DeliveryBadge } from '../../developers/badges.tsx';
import { CodeBlock } from '../../developers/code-block.tsx';
import { texts as sectionTexts } from '../../developers/texts.ts';
import { ActionForm, SubmitButton } from '../../forms/action-form.tsx';
import { REFUSAL } from '../../fragments.ts';
import { graphql } from '../../graphql.ts';
import { useFormat } from '../../language/format.ts';
import { useTexts } from '../../language/texts.ts';
import { actions, done } from '../../server/actions.server.ts';
import { apiFor, found } from '../../server/api.server.ts';
import { texts } from './texts.ts';

const LOOK_AGAIN_MS = 1500;

const DELIVERY = graphql(`query WebhookDelivery($id: ID!) {
  webhookDelivery(id: $id) {
    status
    createdAt
    nextAttemptAt
    endpoint { id url description }
    event { type payload }
    attempts { id responseStatus responseBody failure durationMs createdAt }
  }
}`);
const RESEND = graphql(
  'mutation ResendWebhook($id: ID!) { resendWebhookDelivery(input: { deliveryId: $id }) { __typename ...Refusal } }',
  [REFUSAL],
);

export async function loader(args: LoaderFunctionArgs) {
  const { webhookDelivery } = await apiFor(args)(DELIVERY, { id: found(args.params.id) });
  const { event, ...delivery } = found(webhookDelivery);
  return { ...delivery, type: event.type, body: JSON.stringify(event.payload, null, 2) };
}

export const action = actions({
  async resend({ api, params: { id = '' } }) {
    return done((await api(RESEND, { id })).resendWebhookDelivery);
  },
});

function useRefreshWhile(waiting: boolean): void {
  const { revalidate, state } = useRevalidator();
  useEffect(() => {
    if (!waiting || state !== 'idle') return;
    const timer = window.setTimeout(revalidate, LOOK_AGAIN_MS);
    return () => window.clearTimeout(timer);
  }, [waiting, state, revalidate]);
}

export default function Delivery(): ReactNode {
  const t = useTexts(texts);
  const { refusals } = useTexts(sectionTexts);
  const format = useFormat();
  const { status, type, body, endpoint, attempts, createdAt, nextAttemptAt } = useLoaderData<typeof loader>();
  useRefreshWhile(status === 'PENDING');
  return (
    <>
      <PageHeader
        title={type}
        description={format.dateTime(createdAt)}
        badge={<DeliveryBadge status={status} />}
        back={{
          to: `/developers/webhooks/${endpoint.id}`,
          label: endpoint.description ?? new URL(endpoint.url).host,
        }}
      >
        <Can scope="webhooks:write">
          <ActionForm intent="resend" refusals={refusals} inline>
            <SubmitButton variant="secondary" icon={RotateCw}>
              {t.resend}
            </SubmitButton>
          </ActionForm>
        </Can>
      </PageHeader>
      {nextAttemptAt && <Notice>{t.nextAttempt(format.dateTime(nextAttemptAt))}</Notice>}
      <div className="split">
        <Card title={t.body} actions={<CopyButton text={body} />}>
          <CodeBlock>{body}</CodeBlock>
        </Card>
        <Card title={t.attempts}>
          {attempts.length === 0 && <p className="muted">{t.noAttempts}</p>}
          {attempts.map(({ id, responseStatus, responseBody, failure, durationMs, createdAt: at }) => (
            <div key={id} className="delivery-attempt">
              <div className="row spread">
                <Badge tone={responseStatus && responseStatus < 300 ? 'good' : 'bad'}>
                  {responseStatus ? `HTTP ${responseStatus}` : t.noAnswer}
                </Badge>
                <small className="muted">
                  {format.dateTime(at)} · {format.number(durationMs)} ms
                </small>
              </div>
              {failure && <p>{failure}</p>}
              {responseBody && <CodeBlock>{responseBody}</CodeBlock>}
            </div>
          ))}
        </Card>
      </div>
    </>
  );
}
