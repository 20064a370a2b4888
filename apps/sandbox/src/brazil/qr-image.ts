import { crc32, deflateSync } from 'node:zlib';
import QRCode from 'qrcode';

const PIXELS_PER_MODULE = 8;
const QUIET_MODULES = 4;
const PNG_SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([uint32(data.length), body, uint32(crc32(body))]);
}

/** Replies are built synchronously, which the library's own PNG writer is not. One byte draws one module. */
export function qrPng(text: string): Buffer {
  const { modules } = QRCode.create(text, { maskPattern: 2 });
  const side = modules.size + 2 * QUIET_MODULES;
  const inside = (place: number): boolean => place >= 0 && place < modules.size;
  const rows = Array.from({ length: side }, (_, y) => {
    const bytes = Array.from({ length: side }, (_, x) => {
      const [row, column] = [y - QUIET_MODULES, x - QUIET_MODULES];
      return inside(row) && inside(column) && modules.get(row, column) ? 0 : 0xff;
    });
    return Array<Buffer>(PIXELS_PER_MODULE).fill(Buffer.from([0, ...bytes]));
  });
  const pixels = uint32(side * PIXELS_PER_MODULE);
  return Buffer.concat([
    PNG_SIGNATURE,
    chunk('IHDR', Buffer.concat([pixels, pixels, Buffer.from([1, 0, 0, 0, 0])])),
    chunk('IDAT', deflateSync(Buffer.concat(rows.flat()))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}
