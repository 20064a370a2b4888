import type { CardField, TypedCard } from '@paggo/gateways/browser/port';

const digitsOf = (text: string): string => text.normalize('NFKC').replace(/\D/g, '');

export function formatCardNumber(text: string): string {
  const digits = digitsOf(text);
  return /^3[47]/.test(digits)
    ? digits.slice(0, 15).replace(/^\d{4}(?=\d)|\d{6}(?=\d)/g, '$& ')
    : digits.slice(0, 19).replace(/\d{4}(?=\d)/g, '$& ');
}

/** Takes "1/30", "0130", "01/2030" and "2030-01", which browsers fill in. */
export function formatExpiry(text: string): string {
  const monthFirst = text.replace(/^(\d{4})-(\d\d)$/, '$2$1').replace(/^\s*(\d\D|[2-9])/, '0$1');
  return digitsOf(monthFirst)
    .replace(/^(\d\d)20(\d\d)$/, '$1$2')
    .slice(0, 6)
    .replace(/^\d\d(?=\d)/, '$& / ');
}

function passesLuhn(digits: string): boolean {
  const sum = [...digits].reverse().reduce((total, digit, place) => {
    const value = Number(digit) * (1 + (place % 2));
    return total + (value > 9 ? value - 9 : value);
  }, 0);
  return sum % 10 === 0;
}

/** The card, and the fields that cannot be right. */
export function readCard(
  typed: Record<CardField, string>,
  today: Date,
): { card: TypedCard; wrong: CardField[] } {
  const number = digitsOf(typed.number);
  const cvc = digitsOf(typed.cvc);
  const [, month, year] = /^(0[1-9]|1[0-2]) \/ (\d\d)$/.exec(formatExpiry(typed.expiry)) ?? [];
  const card = { number, cvc, expMonth: Number(month), expYear: 2000 + Number(year) };
  const holds: [CardField, boolean][] = [
    ['number', number.length >= 13 && passesLuhn(number)],
    // Months count from zero, so this is the first day after the card's last.
    ['expiry', new Date(card.expYear, card.expMonth) > today],
    ['cvc', /^\d{3,4}$/.test(cvc)],
  ];
  return { card, wrong: holds.flatMap(([field, isRight]) => (isRight ? [] : [field])) };
}
