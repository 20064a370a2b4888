import { intlLocale } from './locale.ts';
import { currencyDecimals, fromDecimal, share } from './money.ts';
import { LOCALES, type Locale } from './vocabulary.ts';

/** Amounts are in minor units. `readings` has the one that the typist's language suggests first. */
export type TypedAmount =
  { kind: 'amount'; amount: number } | { kind: 'ambiguous'; readings: number[] } | { kind: 'invalid' };

type DecimalMark = '.' | ',';

const INVALID: TypedAmount = { kind: 'invalid' };
const MAX_LENGTH = 60;
const SYMBOL_AND_NUMBER = /^([^\d.,]*)([\d.,' ]*[\d.,])([^\d,]*)$/;
const IN_THOUSANDS = /^[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*$/;
const THOUSANDS_OR_DECIMALS = /^([1-9]\d{0,2})([.,])(\d{3})$/;

const symbolsByCurrency = new Map<string, string[]>();

function symbolsOf(currency: string): string[] {
  const symbols =
    symbolsByCurrency.get(currency) ??
    LOCALES.flatMap((locale) =>
      (['code', 'symbol', 'narrowSymbol'] as const).flatMap((currencyDisplay) =>
        new Intl.NumberFormat(intlLocale(locale), { style: 'currency', currency, currencyDisplay })
          .formatToParts(0)
          .filter((part) => part.type === 'currency')
          .map((part) => part.value.toUpperCase()),
      ),
    );
  symbolsByCurrency.set(currency, symbols);
  return symbols;
}

/** The digits and separators, or null if anything but the currency's own symbols stands around them. */
function withoutSymbol(text: string, currency: string): string | null {
  const tidy = text
    .replace(/\p{Cf}/gu, '')
    .replace(/\s+/g, ' ')
    .replaceAll('’', "'");
  const [, before = '', number, after = ''] =
    (tidy.length <= MAX_LENGTH && SYMBOL_AND_NUMBER.exec(tidy)) || [];
  const isOwn = [before, after]
    .map((side) => side.replaceAll(' ', '').toUpperCase())
    .every((symbol) => symbol === '' || symbolsOf(currency).includes(symbol));
  return isOwn && number !== undefined && /\d/.test(number) ? number.trim() : null;
}

function readWithMark(number: string, mark: DecimalMark, currency: string): number | null {
  const [whole = '', fraction = '', ...rest] = number.split(mark);
  if (rest.length > 0) return null;
  const digits = IN_THOUSANDS.test(whole) ? whole.replace(/\D/g, '') : whole;
  return fromDecimal(`${digits || 0}.${fraction || 0}`, currency);
}

/** Reads a price in Brazilian or English notation. It never guesses between thousands and decimals. */
export function readTypedAmount(text: string, currency: string, locale: Locale): TypedAmount {
  const number = withoutSymbol(text, currency);
  if (number === null) return INVALID;

  const [, whole, mark, lastThree] = THOUSANDS_OR_DECIMALS.exec(number) ?? [];
  if (mark) {
    const asThousands = Number(`${whole}${lastThree}`) * 10 ** currencyDecimals(currency);
    if (currencyDecimals(currency) === 0) return { kind: 'amount', amount: asThousands };
    const readings = [asThousands, share(asThousands, 1, 1000)];
    const isOwnDecimalMark = mark === (locale === 'en' ? '.' : ',');
    return { kind: 'ambiguous', readings: isOwnDecimalMark ? readings.reverse() : readings };
  }

  const amount = readWithMark(number, '.', currency) ?? readWithMark(number, ',', currency);
  return amount === null ? INVALID : { kind: 'amount', amount };
}
