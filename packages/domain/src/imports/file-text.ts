import iconv from 'iconv-lite';
import { Refusal } from '../platform/refusal.ts';

/** A file that can be read from its start any number of times, a piece at a time. */
export type FileBytes = () => AsyncIterable<Buffer>;

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be' | 'windows-1252';

const BYTE_ORDER_MARKS: [string, Encoding][] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];
const OTHER_FORMATS: [string, string][] = [
  ['504b0304', 'a spreadsheet or a zip archive'],
  ['d0cf11e0', 'an Excel workbook'],
  ['1f8b', 'a gzip archive'],
  ['25504446', 'a PDF'],
];

function wideEncoding(start: Buffer): Encoding | null {
  const signature = start.toString('hex', 0, 4);
  const format = OTHER_FORMATS.find(([mark]) => signature.startsWith(mark))?.[1];
  if (format) throw new Refusal('NOT_CSV', `This is ${format}. Save it as CSV, and import that.`);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => signature.startsWith(mark))?.[1];
  if (marked) return marked;
  // Without a mark, UTF-16 shows in the zero byte beside each Latin letter.
  if (start[1] === 0 && start[3] === 0) return 'utf-16le';
  return start[0] === 0 && start[2] === 0 ? 'utf-16be' : null;
}

/** What a decoder leaves where it met a byte that it could not read. */
export const UNREADABLE = '\ufffd';

/** Reads to the end, since the first accent may be on the last line. A stray byte does not stop a file being UTF-8. */
export async function detectEncoding(file: FileBytes): Promise<Encoding> {
  const utf8 = new TextDecoder();
  let isFirst = true;
  let soundAccents = 0;
  for await (const bytes of file()) {
    const wide = isFirst && wideEncoding(bytes);
    if (wide) return wide;
    isFirst = false;
    for (const [character] of utf8.decode(bytes, { stream: true }).matchAll(/\P{ASCII}/gu))
      soundAccents += character === UNREADABLE ? -1 : 1;
  }
  return soundAccents < 0 || (soundAccents === 0 && utf8.decode()) ? 'windows-1252' : 'utf-8';
}

/** Small pieces, so that a parser never holds many rows at once. */
const PIECE_BYTES = 32 * 1024;

export async function* textOf(file: FileBytes, encoding: Encoding): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(encoding, { stripBOM: true });
  for await (const bytes of file()) {
    for (let at = 0; at < bytes.length; at += PIECE_BYTES)
      yield decoder.write(bytes.subarray(at, at + PIECE_BYTES));
  }
  yield decoder.end() ?? '';
}
