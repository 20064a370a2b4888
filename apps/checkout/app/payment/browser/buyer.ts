import { formatDocument, parseDocument } from '@paggo/core/buyer/document';
import { parseEmail } from '@paggo/core/buyer/email';
import { parseName } from '@paggo/core/buyer/name';
import { parsePostalCode } from '@paggo/core/buyer/postal-code';
import type { Buyer } from '@paggo/core/vocabulary';
import type { Complaint } from '../protocol.ts';

type Checked = 'email' | 'name' | 'document' | 'postalCode';

/** Each gives the text as it is best shown, or null. Phones are left to the server, which has their tables. */
const TIDY: Record<Checked, (text: string) => string | null | undefined> = {
  email: parseEmail,
  name: parseName,
  document(text) {
    const document = parseDocument(text);
    return document && formatDocument(document);
  },
  postalCode: (text) => parsePostalCode(text, 'BR')?.replace(/^\d{5}/, '$&-'),
};

function isChecked(id: string): id is Checked {
  return id in TIDY;
}

/** Tidies a valid value in place. An invalid one is left as it was typed. */
export function checkInput(input: HTMLInputElement): Complaint | null {
  const { id, value, required } = input;
  if (!value.trim()) return required ? 'required' : null;
  if (!isChecked(id)) return null;
  const tidy = TIDY[id](value);
  if (tidy) input.value = tidy;
  return tidy ? null : id;
}

/** For gateways' scripts, from values that have been checked. */
export function buyerOf(values: Record<string, string>): Buyer {
  const {
    email = '',
    name = '',
    document = '',
    postalCode = '',
    street = '',
    number = '',
    city = '',
    state,
  } = values;
  const cep = parsePostalCode(postalCode, 'BR');
  return {
    email,
    name,
    document: parseDocument(document),
    address: cep ? { postalCode: cep, street, number, city, state, country: 'BR' } : null,
  };
}
