import { IMPORT_LIMITS } from '@paggo/core/import/limits';
import type { Outcome, Problem } from '../forms/outcome.ts';

const { bytes: MOST_BYTES, chunkBytes: CHUNK_BYTES } = IMPORT_LIMITS;
const FAILED: Problem = { code: 'UPLOAD_FAILED', message: '', fields: [] };

function base64Of(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^.*,/, ''));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

async function upload(
  address: string,
  file: File,
  onProgress: (share: number) => void,
): Promise<string | Problem> {
  async function step(fields: Record<string, string>): Promise<Outcome> {
    const response = await fetch(address, { method: 'POST', body: new URLSearchParams(fields) });
    return response.json();
  }
  const size = String(Math.min(file.size, MOST_BYTES + 1));
  const started = await step({ intent: 'start', fileName: file.name, size });
  const importId = started.result?.importId;
  if (!importId) return started.problem ?? FAILED;
  for (let at = 0; at < file.size; at += CHUNK_BYTES) {
    const base64 = await base64Of(file.slice(at, at + CHUNK_BYTES));
    const { problem } = await step({
      intent: 'append',
      importId,
      position: String(at / CHUNK_BYTES),
      base64,
    });
    if (problem) return problem;
    onProgress(Math.min(1, (at + CHUNK_BYTES) / file.size));
  }
  return (await step({ intent: 'preview', importId })).problem ?? importId;
}

/** Uploads a file and has it previewed. Gives the import's id, or why not. */
export function uploadFile(...args: Parameters<typeof upload>): Promise<string | Problem> {
  return upload(...args).catch(() => FAILED);
}
