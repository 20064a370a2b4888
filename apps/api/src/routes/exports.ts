import { Readable } from 'node:stream';
import { exportList } from '@paggo/domain/exports/export-list';
import { Refusal } from '@paggo/domain/platform/refusal';
import type { Context } from '../context.ts';
import { statusOf } from '../failures.ts';

/** A fault after the first byte breaks the connection, so that half a file is never taken for the whole. */
export async function openExport(
  { deps, actor, caller }: Context,
  file: string,
  parameters: unknown,
): Promise<{ headers: Record<string, string>; body: Readable }> {
  const { name, contentType, text } = await exportList(deps, actor, file, parameters, caller.ip);
  const body = Readable.from(text, { objectMode: false }).on('error', (err) => {
    if (err.name !== 'AbortError') deps.log.error({ err }, 'an export failed');
  });
  const headers = {
    'content-type': contentType,
    'content-disposition': `attachment; filename="${name}"`,
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
  };
  return { headers, body };
}

/** The same, for our own pages to hand on. */
export async function exportResponse(context: Context, file: string, parameters: unknown): Promise<Response> {
  try {
    const { headers, body } = await openExport(context, file, parameters);
    // Without a strategy, the web stream counts chunks against a limit meant for bytes, and reads far ahead.
    const stream = Readable.toWeb(body, { strategy: { highWaterMark: 1 } });
    return new Response(stream as ReadableStream, { headers });
  } catch (error) {
    if (error instanceof Refusal) return new Response(error.message, { status: statusOf(error) });
    throw error;
  }
}
