import type { Charge } from '../accounts/charge.ts';
import { boletoOf } from './boleto.ts';
import { decimal } from './pix.ts';

/** Interleaved 2 of 5: the narrow (1) and wide (3) elements of each digit. */
const PATTERNS = ['11331', '31113', '13113', '33111', '11313', '31311', '13311', '11133', '31131', '13131'];
/** In points; it makes the 405 units of a barcode 103 mm wide. */
const NARROW = 0.72;
const MARGIN = 48;

function bars(barcode: string): string[] {
  const pairs = (barcode.match(/../g) ?? []).flatMap((pair) => {
    const [dark = '', light = ''] = [...pair].map((digit) => PATTERNS[Number(digit)]);
    return [...dark].map((width, place) => width + light[place]);
  });
  let x = MARGIN;
  return [...`1111${pairs.join('')}311`].flatMap((units, place) => {
    const width = Number(units) * NARROW;
    x += width;
    return place % 2 === 0 ? [`${(x - width).toFixed(2)} 620 ${width.toFixed(2)} 37 re f`] : [];
  });
}

function text(size: number, y: number, words: string): string {
  return `BT /F1 ${size} Tf ${MARGIN} ${y} Td (${words}) Tj ET`;
}

function pdfOf(drawing: string): Buffer {
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    '<< /Type /Pages /Kids [3 0 R] /Count 1 >>',
    '<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents 4 0 R /Resources << /Font << /F1 5 0 R >> >> >>',
    `<< /Length ${drawing.length} >>\nstream\n${drawing}\nendstream`,
    '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>',
  ];
  let file = '%PDF-1.4\n';
  let offsets = '0000000000 65535 f \n';
  for (const [index, object] of objects.entries()) {
    offsets += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const size = objects.length + 1;
  const trailer = `trailer\n<< /Size ${size} /Root 1 0 R >>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(`${file}xref\n0 ${size}\n${offsets}${trailer}`, 'latin1');
}

export function boletoPdf(charge: Charge): Buffer {
  const { barcode, formattedLine } = boletoOf(charge);
  return pdfOf(
    [
      text(18, 780, 'Boleto simulado'),
      text(11, 760, 'Não pague: este documento serve apenas para testes.'),
      text(12, 725, `Valor: R$ ${decimal(charge.amount).replace('.', ',')}`),
      text(12, 707, `Vencimento: ${charge.dueDate?.split('-').reverse().join('/')}`),
      text(13, 672, formattedLine),
      ...bars(barcode),
    ].join('\n'),
  );
}
