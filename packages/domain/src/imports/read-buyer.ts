import { parseDocument } from '@paggo/core/buyer/document';
import { parseEmail } from '@paggo/core/buyer/email';
import { parseName } from '@paggo/core/buyer/name';
import { parsePhone } from '@paggo/core/buyer/phone';
import type { Address } from '@paggo/core/vocabulary';
import { addressInput } from '../customers/buyer-input.ts';
import type { Entry } from './entry.ts';
import { oneOf, type RowCells } from './row-cells.ts';

const ADDRESS_FIELDS = ['postalCode', 'street', 'number', 'complement', 'district', 'city', 'state'] as const;

const parseLanguage = oneOf({
  pt: 'pt, pt-BR, pt-PT, português, Portuguese',
  en: 'en, en-US, en-GB, inglês, English',
  es: 'es, es-ES, es-MX, es-419, espanhol, español, Spanish',
});

function parseCountry(text: string): string | null {
  if (/^bra[sz]il$/i.test(text)) return 'BR';
  return /^[a-z]{2}$/i.test(text) ? text.toUpperCase() : null;
}

/** A spreadsheet drops a number's leading zeros. The check digits tell whether putting them back was right. */
function parseSavedDocument(text: string): string | null {
  const padded = /^\d{9,13}$/.test(text) ? [text.padStart(11, '0'), text.padStart(14, '0')] : [text];
  return padded.map(parseDocument).find(Boolean) ?? null;
}

function readAddress(row: RowCells, country: string): Address | null {
  if (!row.text('postalCode') && !row.text('street')) return null;
  const typed = Object.fromEntries(ADDRESS_FIELDS.map((field) => [field, row.text(field)]));
  const postalCode =
    country === 'BR' ? row.text('postalCode').replace(/^\d{7}$/, '0$&') : row.text('postalCode');
  const address = addressInput.safeParse({ ...typed, postalCode, country });
  if (address.success) return address.data;
  const atFault = address.error.issues[0]?.path[0];
  return row.note('LEFT_OUT', ADDRESS_FIELDS.find((field) => field === atFault) ?? 'street');
}

/** A detail that is not valid is left out, with a warning: it should not cost the seller a subscriber. */
export function readBuyer(row: RowCells): Pick<Entry, 'buyer' | 'locale'> | null {
  row.require('email');
  const email = row.read('email', parseEmail, 'INVALID_EMAIL');
  const country = row.read('country', parseCountry, 'LEFT_OUT') ?? 'BR';
  const name = row.read('name', parseName, 'LEFT_OUT');
  const details = {
    document: row.read('document', parseSavedDocument, 'LEFT_OUT'),
    phone: row.read('phone', (text) => parsePhone(text, country), 'LEFT_OUT'),
    address: readAddress(row, country),
  };
  const locale = row.read('language', parseLanguage, 'LEFT_OUT');
  return email ? { buyer: { email, name: name ?? email.replace(/@.*/, ''), ...details }, locale } : null;
}
