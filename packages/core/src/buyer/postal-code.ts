import { plainText } from './typed-text.ts';

/** A CEP as its 8 digits; another country's code in capitals, with its own punctuation. Null if invalid. */
export function parsePostalCode(text: string, country: string): string | null {
  const code = plainText(text).toUpperCase();
  if (country.toUpperCase() !== 'BR') return /^[\dA-Z][\dA-Z -]{0,10}[\dA-Z]$/.test(code) ? code : null;
  const cep = code.replace(/^CEP:?|[ .-]/g, '');
  return /^(?!00)\d{8}$/.test(cep) ? cep : null;
}
