import { actOnWebhook, receiveWebhook } from '@paggo/domain/gateways/incoming-webhooks';
import type { Deps } from '@paggo/domain/platform/deps';
import type { FastifyInstance } from 'fastify';
import { depsFor } from '../context.ts';

const ADDRESS = '/api/webhooks/:gateway(^[a-z]+$)/:account(^\\w+$)';
const BODY_LIMIT = 512 * 1024;

function firstValues(
  values: Record<string, string | string[] | undefined>,
): Record<string, string | undefined> {
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, Array.isArray(value) ? value[0] : value]),
  );
}

interface WebhookRoute {
  Params: { gateway: string; account: string };
  Querystring: Record<string, string | string[]>;
  Body: Buffer | undefined;
}

export async function gatewayWebhookRoutes(app: FastifyInstance, options: { deps: Deps }): Promise<void> {
  // Signatures are over the exact bytes.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body));

  const underWay = new Set<Promise<unknown>>();
  app.addHook('onClose', async () => {
    await Promise.all(underWay);
  });

  app.post<WebhookRoute>(ADDRESS, { bodyLimit: BODY_LIMIT }, async (request, reply) => {
    const deps = depsFor(options.deps, request.id);
    const receipt = await receiveWebhook(deps, request.params.gateway, request.params.account, {
      headers: firstValues(request.headers),
      query: firstValues(request.query),
      rawBody: request.body ?? Buffer.alloc(0),
    });
    if (receipt.kind === 'no-account')
      return reply.code(404).send({ error: 'There is no such gateway account.' });
    if (receipt.kind === 'forged')
      return reply.code(401).send({ error: 'The notification could not be authenticated.' });

    if (receipt.kind === 'stored') {
      const acting: Promise<unknown> = actOnWebhook(deps, receipt.webhook)
        .catch((error: unknown) =>
          deps.log.warn({ err: error, webhookId: receipt.webhook.id }, 'a webhook is left to its workflow'),
        )
        .finally(() => underWay.delete(acting));
      underWay.add(acting);
    }
    return reply.send({ received: true });
  });
}
