import { parsePhone } from '@paggo/core/buyer/phone';
import { runOperation } from '@paggo/ui/operations';
import type { ActionFunctionArgs } from '@remix-run/node';
import { z } from 'zod';
import { graphql } from '../graphql.ts';
import { jsonReply } from '../payment/answer.server.ts';
import { recordOf } from '../payment/options.ts';
import { readJson } from '../shell/requests.server.ts';

export { onlyPosts as loader } from '../shell/requests.server.ts';

const OpenCardSession = graphql(`
  mutation OpenCardSession($gatewayAccountId: ID!) {
    openCardSession(input: { gatewayAccountId: $gatewayAccountId }) {
      __typename
      ... on CardSession { settings { name value } }
    }
  }
`);

const body = z.object({ gatewayAccountId: z.string(), phone: z.string().max(254) });

/** What a gateway that authenticates in the browser needs and only the server can give: a session, and the phone in E.164. */
export async function action({ request, context }: ActionFunctionArgs): Promise<Response> {
  const { gatewayAccountId, phone } = await readJson(request, body);
  const { openCardSession: session } = await runOperation(context.host, OpenCardSession, {
    gatewayAccountId,
  });
  if (session.__typename !== 'CardSession') return new Response('No session was opened.', { status: 409 });
  return jsonReply({ settings: recordOf(session.settings), phone: parsePhone(phone) });
}
