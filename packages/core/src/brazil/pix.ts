const MERCHANT_ACCOUNT_IDS = /^(2[6-9]|[34]\d|5[01])$/;

/** The CRC-16 that closes a BR Code, over everything up to and including `6304`. */
export function pixChecksum(text: string): string {
  let crc = 0xffff;
  for (const byte of new TextEncoder().encode(text)) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return crc.toString(16).toUpperCase().padStart(4, '0');
}

/** Splits a run of id, length and value. Null unless the run ends exactly where the text does. */
function readFields(text: string): Map<string, string> | null {
  const fields = new Map<string, string>();
  let at = 0;
  while (at < text.length) {
    const header = text.slice(at, at + 4);
    if (!/^\d{4}$/.test(header)) return null;
    const end = at + 4 + Number(header.slice(2));
    fields.set(header.slice(0, 2), text.slice(at + 4, end));
    at = end;
  }
  return at === text.length ? fields : null;
}

function isPixAccount([id, value]: [string, string]): boolean {
  return MERCHANT_ACCOUNT_IDS.test(id) && readFields(value)?.get('00')?.toLowerCase() === 'br.gov.bcb.pix';
}

/** Whether this is a whole "copy and paste" Pix code, with a correct checksum. */
export function isPixCode(code: string): boolean {
  const fields = readFields(code);
  return (
    fields !== null &&
    code.startsWith('000201') &&
    [...fields].some(isPixAccount) &&
    fields.get('53') === '986' &&
    fields.get('58') === 'BR' &&
    fields.has('63') &&
    code.endsWith(`6304${pixChecksum(code.slice(0, -4))}`)
  );
}
