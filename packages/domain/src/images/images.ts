import { IMAGE_LIMITS } from '@paggo/core/image-limits';
import type { Image, Tx } from '@paggo/db';
import { imageSize } from 'image-size';
import { z } from 'zod';
import type { MerchantActor } from '../accounts/actor.ts';
import type { Deps } from '../platform/deps.ts';
import { newId } from '../platform/ids.ts';
import { parseInput } from '../platform/input.ts';
import type { Limit } from '../platform/rate-limiter.ts';
import { notFound, refuseField } from '../platform/refusal.ts';

const UPLOADS: Limit = { name: 'image-upload', times: 200, seconds: 86_400 };

/** SVG is left out: it can hold scripts. */
const SIGNATURES = {
  'image/png': /^89504e470d0a1a0a/,
  'image/jpeg': /^ffd8ff/,
  'image/webp': /^52494646.{8}57454250/,
};

const uploadInput = z.object({ base64: z.base64('Send the file in base64.') });

export type UploadedImage = Omit<Image, 'bytes'>;

/** The type comes from the bytes, never from a name that the sender chose. */
function measure(bytes: Buffer): Pick<Image, 'contentType' | 'width' | 'height'> | null {
  const start = bytes.toString('hex', 0, 12);
  const contentType = Object.entries(SIGNATURES).find(([, signature]) => signature.test(start))?.[0];
  if (!contentType) return null;
  try {
    const { width, height } = imageSize(bytes);
    return width > 0 && height > 0 ? { contentType, width, height } : null;
  } catch {
    return null;
  }
}

export async function uploadImage(
  deps: Deps,
  { merchant }: MerchantActor,
  raw: unknown,
): Promise<UploadedImage> {
  const bytes = Buffer.from(parseInput(uploadInput, raw).base64, 'base64');
  if (bytes.length > IMAGE_LIMITS.bytes)
    throw refuseField('IMAGE_TOO_LARGE', 'base64', `Use a file of at most ${IMAGE_LIMITS.bytes / 1000} kB.`);
  const picture = measure(bytes);
  if (!picture) throw refuseField('IMAGE_UNREADABLE', 'base64', 'Use a PNG, JPEG or WebP picture.');
  if (Math.max(picture.width, picture.height) > IMAGE_LIMITS.pixels)
    throw refuseField('IMAGE_TOO_LARGE', 'base64', `Use at most ${IMAGE_LIMITS.pixels} pixels a side.`);

  await deps.limiter.take(UPLOADS, merchant.id);
  return deps.db.image.create({
    data: { ...picture, id: newId('img'), merchantId: merchant.id, bytes, createdAt: deps.realNow() },
    omit: { bytes: true },
  });
}

export async function requireOwnImage(
  tx: Tx,
  merchantId: string,
  path: string,
  id: string | null,
): Promise<void> {
  if (id && (await tx.image.count({ where: { id, merchantId } })) === 0) throw notFound(path, 'image');
}
