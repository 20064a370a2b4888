import { after, DAY } from '@paggo/core/calendar';
import { IMPORT_LIMITS } from '@paggo/core/import/limits';
import type { Import, ImportStatus, Tx } from '@paggo/db';
import { z } from 'zod';
import type { MerchantActor } from '../accounts/actor.ts';
import { change } from '../platform/change.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { newId } from '../platform/ids.ts';
import { id, line, parseInput, wholeNumber } from '../platform/input.ts';
import { notFound, Refusal, refuseField } from '../platform/refusal.ts';
import type { FileBytes } from './file-text.ts';

/** A file and its rows hold personal data, so they are deleted after this time. */
export const KEPT_FOR = 7 * DAY;

const { bytes: MOST_BYTES, chunkBytes: CHUNK_BYTES } = IMPORT_LIMITS;

export const importInput = z.object({ importId: id });
const startInput = z.object({ fileName: line(255), size: z.int().min(0) });
const chunkInput = importInput.extend({
  position: wholeNumber(0, MOST_BYTES / CHUNK_BYTES),
  base64: z.base64('This is not base64.'),
});

export function refuseWrongSize(size: number): void {
  if (size === 0) throw refuseField('EMPTY_FILE', 'size', 'The file is empty.');
  if (size > MOST_BYTES)
    throw refuseField(
      'FILE_TOO_LARGE',
      'size',
      `A file can be at most ${MOST_BYTES / 2 ** 20} MB. Split this one.`,
    );
}

export async function lockImport(tx: Tx, merchantId: string, id: string): Promise<Import> {
  await tx.$queryRaw`SELECT 1 FROM imports WHERE id = ${id} AND merchant_id = ${merchantId} FOR NO KEY UPDATE`;
  const found = await tx.import.findUnique({ where: { id, merchantId } });
  if (!found) throw notFound('importId', 'import');
  return found;
}

export function refuseUnlessIn({ status }: Import, ...allowed: ImportStatus[]): void {
  if (!allowed.includes(status))
    throw new Refusal(
      'WRONG_IMPORT_STATUS',
      `This import is ${status}, and must be ${allowed.join(' or ')}.`,
    );
}

export async function startImport(deps: Deps, { merchant }: MerchantActor, raw: unknown): Promise<Import> {
  const { fileName, size } = parseInput(startInput, raw);
  refuseWrongSize(size);
  const createdAt = merchantNow(deps, merchant);
  const dueAt = after(createdAt, KEPT_FOR);
  return deps.db.import.create({
    data: {
      id: newId('imp'),
      merchantId: merchant.id,
      fileName,
      size,
      status: 'UPLOADING',
      dueAt,
      createdAt,
    },
  });
}

/** Chunks can come in any order, and again. */
export async function appendImportChunk(
  deps: Deps,
  { merchant }: MerchantActor,
  raw: unknown,
): Promise<Import> {
  const { importId, position, base64 } = parseInput(chunkInput, raw);
  return change(deps, merchant, async ({ tx }) => {
    const upload = await lockImport(tx, merchant.id, importId);
    refuseUnlessIn(upload, 'UPLOADING');
    const size = Math.min(CHUNK_BYTES, upload.size - position * CHUNK_BYTES);
    if (size <= 0) throw refuseField('INVALID_INPUT', 'position', 'This is past the end of the file.');
    if (Buffer.byteLength(base64, 'base64') !== size)
      throw refuseField('INVALID_INPUT', 'base64', `Chunk ${position} must hold ${size} bytes.`);
    const content = deps.vault.seal(base64);
    await tx.importChunk.upsert({
      where: { importId_position: { importId, position } },
      create: { merchantId: merchant.id, importId, position, size, content },
      update: { content },
      select: { position: true },
    });
    return upload;
  });
}

export async function uploadedFile(
  { vault }: Deps,
  tx: Tx,
  { id: importId, size }: Import,
): Promise<FileBytes> {
  const { _sum, _count } = await tx.importChunk.aggregate({
    where: { importId },
    _sum: { size: true },
    _count: true,
  });
  if (_sum.size !== size)
    throw new Refusal(
      'UPLOAD_INCOMPLETE',
      `Only ${_sum.size ?? 0} of the file's ${size} bytes have arrived.`,
    );
  return async function* () {
    for (let position = 0; position < _count; position++) {
      const { content } = await tx.importChunk.findUniqueOrThrow({
        where: { importId_position: { importId, position } },
      });
      yield Buffer.from(vault.open(content), 'base64');
    }
  };
}
