import { plainText } from './typed-text.ts';

const CPF = /^(\d{3})(\d{3})(\d{3})(\d{2})$/;
const CNPJ = /^([\dA-Z]{2})([\dA-Z]{3})([\dA-Z]{3})([\dA-Z]{4})(\d{2})$/;
const ONE_REPEATED_DIGIT = /^(\d)\1+$/;

/** Weights rise from 2, starting at the right, and start over after `maxWeight`. */
function checkDigit(body: string, maxWeight: number): number {
  const sum = [...body]
    .reverse()
    .reduce((total, char, place) => total + (char.charCodeAt(0) - 48) * (2 + (place % (maxWeight - 1))), 0);
  return sum % 11 < 2 ? 0 : 11 - (sum % 11);
}

/** A CPF or CNPJ without punctuation, in capitals, or null if its check digits are wrong. */
export function parseDocument(text: string): string | null {
  const document = plainText(text)
    .replace(/[ .,/-]/g, '')
    .toUpperCase();
  const isCpf = CPF.test(document);
  if (!(isCpf || CNPJ.test(document)) || ONE_REPEATED_DIGIT.test(document)) return null;
  const maxWeight = isCpf ? 11 : 9;
  const digits = `${checkDigit(document.slice(0, -2), maxWeight)}${checkDigit(document.slice(0, -1), maxWeight)}`;
  return document.endsWith(digits) ? document : null;
}

/** Punctuates a parsed CPF or CNPJ. Any other text comes back unchanged. */
export function formatDocument(document: string): string {
  return document.replace(CPF, '$1.$2.$3-$4').replace(CNPJ, '$1.$2.$3/$4-$5');
}
