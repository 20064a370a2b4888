import { digitsOf } from '../state/ids.ts';
import { DAY } from './calendar.ts';

export interface Boleto {
  /** The 44 digits that the bars encode. */
  barcode: string;
  /** The 47 digits that a payer types. */
  line: string;
  formattedLine: string;
  ourNumber: string;
}

const BANK_AND_CURRENCY = '0019';
const FACTOR_EPOCH = Date.parse('1997-10-07');

function fromRight(digits: string): number[] {
  return [...digits].reverse().map(Number);
}

function withMod10(digits: string): string {
  const products = fromRight(digits).map((digit, place) => (place % 2 === 0 ? digit * 2 : digit));
  const sum = products.reduce((total, product) => total + (product > 9 ? product - 9 : product), 0);
  return `${digits}${(10 - (sum % 10)) % 10}`;
}

function mod11(digits: string): number {
  const sum = fromRight(digits).reduce((total, digit, place) => total + digit * (2 + (place % 8)), 0);
  return sum % 11 < 2 ? 1 : 11 - (sum % 11);
}

export function encodeBoleto(amount: number, dueDate: string, freeField: string): Boleto {
  const factor = (((Date.parse(dueDate) - FACTOR_EPOCH) / DAY - 1000) % 9000) + 1000;
  const value = `${factor}${String(amount).padStart(10, '0')}`;
  const check = mod11(BANK_AND_CURRENCY + value + freeField);
  const blocks = [BANK_AND_CURRENCY + freeField.slice(0, 5), freeField.slice(5, 15), freeField.slice(15)]
    .map(withMod10)
    .map((block) => `${block.slice(0, 5)}.${block.slice(5)}`);
  const formattedLine = [...blocks, check, value].join(' ');
  return {
    barcode: `${BANK_AND_CURRENCY}${check}${value}${freeField}`,
    line: formattedLine.replace(/\D/g, ''),
    formattedLine,
    ourNumber: freeField.slice(-10),
  };
}

export function boletoOf(charge: { id: string; amount: number; dueDate?: string }): Boleto {
  if (!charge.dueDate) throw new Error(`Charge ${charge.id} has no due date, so it has no boleto.`);
  return encodeBoleto(charge.amount, charge.dueDate, digitsOf(charge.id, 25));
}
