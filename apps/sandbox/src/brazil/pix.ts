import { sha256 } from '../state/ids.ts';

export function crc16(text: string): string {
  let crc = 0xffff;
  for (const byte of Buffer.from(text)) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit += 1) crc = (crc & 0x8000 ? (crc << 1) ^ 0x1021 : crc << 1) & 0xffff;
  }
  return crc.toString(16).toUpperCase().padStart(4, '0');
}

function field(id: string, value: string): string {
  return `${id}${String(value.length).padStart(2, '0')}${value}`;
}

export function decimal(cents: number): string {
  return (cents / 100).toFixed(2);
}

/** A single-use BR Code. Its location is under `.invalid`, so that no bank can ever pay it. */
export function pixCode(charge: { id: string; amount: number }): string {
  const location = `pix.sandbox.invalid/qr/${sha256(charge.id).slice(0, 32)}`;
  const body = [
    field('00', '01'),
    field('01', '12'),
    field('26', field('00', 'br.gov.bcb.pix') + field('25', location)),
    field('52', '0000'),
    field('53', '986'),
    field('54', decimal(charge.amount)),
    field('58', 'BR'),
    field('59', 'Paggo Sandbox'),
    field('60', 'SAO PAULO'),
    field('62', field('05', '***')),
    '6304',
  ].join('');
  return body + crc16(body);
}
