import { barcodeFromLine } from '@paggo/core/brazil/boleto';
import JsBarcode from 'jsbarcode';
import QRCode from 'qrcode';
import type { OrderState } from '../payment/order-state.ts';

/** An SVG path on a grid of unit squares. */
export interface Drawing {
  columns: number;
  rows: number;
  path: string;
}

function draw(rows: string[]): Drawing {
  const runs = rows.flatMap((row, y) =>
    [...row.matchAll(/1+/g)].map((run) => `M${run.index} ${y + 0.5}h${run[0].length}`),
  );
  return { columns: rows[0]?.length ?? 0, rows: rows.length, path: runs.join('') };
}

function qrCode(text: string): Drawing {
  const { size, data } = QRCode.create(text).modules;
  return draw(Array.from({ length: size }, (_, row) => data.subarray(row * size, (row + 1) * size).join('')));
}

function barcode(digits: string): Drawing {
  const target: { encodings?: { data: string }[] } = {};
  JsBarcode(target, digits, { format: 'ITF' });
  return draw([target.encodings?.[0]?.data ?? '']);
}

/** A Pix's QR code or a boleto's bars. A line whose check digits are wrong gets no bars. */
export function drawingOf(state: OrderState): Drawing | null {
  if (state.name === 'pix') return qrCode(state.code);
  const digits = state.name === 'boleto' && barcodeFromLine(state.line);
  return digits ? barcode(digits) : null;
}
