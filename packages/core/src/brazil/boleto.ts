/** Three fields with a check digit each, the barcode's check digit, then the due factor and the amount. */
const LINE = /^(\d{5})(\d{5})(\d{5})(\d{6})(\d{5})(\d{6})(\d)(\d{14})$/;

function withoutPunctuation(line: string): string {
  return line.replace(/[\s.-]/g, '');
}

function digitsFromRight(digits: string): number[] {
  return [...digits].reverse().map(Number);
}

function passesMod10(field: string): boolean {
  const sum = digitsFromRight(field).reduce((total, digit, place) => {
    const product = digit * (1 + (place % 2));
    return total + (product > 9 ? product - 9 : product);
  }, 0);
  return sum % 10 === 0;
}

function barcodeCheckDigit(digits: string): string {
  const sum = digitsFromRight(digits).reduce((total, digit, place) => total + digit * (2 + (place % 8)), 0);
  const digit = 11 - (sum % 11);
  return String(digit > 9 ? 1 : digit);
}

/** The 44 digits that the bars encode, from the 47 of the typed line. Null if a check digit is wrong. */
export function barcodeFromLine(line: string): string | null {
  const digits = withoutPunctuation(line);
  if (!LINE.test(digits)) return null;
  const fields = [digits.slice(0, 10), digits.slice(10, 21), digits.slice(21, 32)];
  const fieldData = fields.map((field) => field.slice(0, -1)).join('');
  const bankAndCurrency = fieldData.slice(0, 4);
  const rest = digits.slice(33) + fieldData.slice(4);
  const check = barcodeCheckDigit(bankAndCurrency + rest);
  return fields.every(passesMod10) && digits[32] === check ? bankAndCurrency + check + rest : null;
}

/** Groups the 47 digits as banks print them. Any other text comes back unchanged. */
export function formatBoletoLine(line: string): string {
  const digits = withoutPunctuation(line);
  return LINE.test(digits) ? digits.replace(LINE, '$1.$2 $3.$4 $5.$6 $7 $8') : line;
}
