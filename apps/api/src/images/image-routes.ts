import type { Deps } from '@paggo/domain/platform/deps';
import type { FastifyInstance } from 'fastify';

export async function imageRoutes(app: FastifyInstance, { deps }: { deps: Deps }): Promise<void> {
  app.get<{ Params: { id: string } }>('/api/images/:id', async (request, reply) => {
    const image = await deps.db.image.findUnique({ where: { id: request.params.id } });
    if (!image) return reply.code(404).send({ error: 'There is no such image.' });
    return reply
      .headers({
        'content-type': image.contentType,
        // A new picture gets a new id.
        'cache-control': 'public, max-age=31536000, immutable',
        'x-content-type-options': 'nosniff',
        'content-security-policy': "default-src 'none'; sandbox",
        'cross-origin-resource-policy': 'cross-origin',
      })
      .send(Buffer.from(image.bytes));
  });
}
