/** An integer of a currency's minor units. Amounts in different currencies are never added. */
export interface Money {
  amount: number;
  currency: string;
}

/** Leaves room to multiply any amount by 100 without losing a unit. */
export const MAX_AMOUNT = 9_999_999_999_999;

// ISO 4217, not Intl: Intl reports the digits in everyday use, which differ from what gateways count in.
const WITHOUT_DECIMALS = new Set(
  'BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX VND VUV XAF XOF XPF'.split(' '),
);
const WITH_THREE_DECIMALS = new Set('BHD IQD JOD KWD LYD OMR TND'.split(' '));

export function currencyDecimals(currency: string): number {
  if (WITHOUT_DECIMALS.has(currency)) return 0;
  return WITH_THREE_DECIMALS.has(currency) ? 3 : 2;
}

export function isCurrency(code: string): boolean {
  return Intl.supportedValuesOf('currency').includes(code);
}

/** `amount * numerator / denominator`, exact, with a half rounded up. For amounts of zero or more. */
export function share(amount: number, numerator: number, denominator: number): number {
  const divisor = BigInt(denominator);
  return Number((2n * BigInt(amount) * BigInt(numerator) + divisor) / (2n * divisor));
}

/** `4990` BRL gives `"49.90"`. */
export function toDecimal({ amount, currency }: Money): string {
  const decimals = currencyDecimals(currency);
  const digits = String(Math.abs(amount)).padStart(decimals + 1, '0');
  const whole = digits.slice(0, digits.length - decimals);
  return `${amount < 0 ? '-' : ''}${whole}${decimals > 0 ? `.${digits.slice(-decimals)}` : ''}`;
}

/** `"49.9"` BRL gives `4990`. Null unless the text is a plain decimal that is whole in minor units. */
export function fromDecimal(text: string, currency: string): number | null {
  const match = /^(\d{1,13})(?:\.(\d{1,20}))?$/.exec(text);
  if (!match) return null;
  const decimals = currencyDecimals(currency);
  const fraction = (match[2] ?? '').padEnd(decimals, '0');
  if (/[1-9]/.test(fraction.slice(decimals))) return null;
  const amount = Number(`${match[1]}${fraction.slice(0, decimals)}`);
  return amount <= MAX_AMOUNT ? amount : null;
}

const formats = new Map<string, Intl.NumberFormat>();

export function formatMoney(money: Money, locale: string): string {
  const key = `${locale} ${money.currency}`;
  let format = formats.get(key);
  if (!format) {
    const digits = currencyDecimals(money.currency);
    format = new Intl.NumberFormat(locale, {
      style: 'currency',
      currency: money.currency,
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
    });
    formats.set(key, format);
  }
  return format.format(Number(toDecimal(money)));
}
