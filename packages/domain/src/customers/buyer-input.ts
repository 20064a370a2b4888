import { parseDocument } from '@paggo/core/buyer/document';
import { parseEmail } from '@paggo/core/buyer/email';
import { parseName } from '@paggo/core/buyer/name';
import { parsePhone } from '@paggo/core/buyer/phone';
import { parsePostalCode } from '@paggo/core/buyer/postal-code';
import { parseState } from '@paggo/core/buyer/state';
import { z } from 'zod';
import { line, optional, readWith } from '../platform/input.ts';

export const email = readWith(parseEmail, 'This is not a valid e-mail address.');
export const personName = readWith(parseName, 'Enter a name of at most 120 characters.');
export const taxDocument = readWith(parseDocument, 'This is not a valid CPF or CNPJ.');
export const country = z
  .string()
  .trim()
  .toUpperCase()
  .regex(/^[A-Z]{2}$/, 'Use a two-letter country code, such as BR.');

export const addressInput = z
  .object({
    postalCode: line(20),
    street: line(160),
    number: line(20),
    complement: optional(line(80)),
    district: optional(line(80)),
    city: line(80),
    state: optional(line(80)),
    country,
  })
  .transform((address, context) => {
    const postalCode = parsePostalCode(address.postalCode, address.country);
    const state = address.state && parseState(address.state, address.country);
    if (!postalCode)
      context.addIssue({ code: 'custom', path: ['postalCode'], message: 'This is not a valid postal code.' });
    if (address.state && !state)
      context.addIssue({ code: 'custom', path: ['state'], message: 'This is not a known state.' });
    return postalCode ? { ...address, postalCode, state } : z.NEVER;
  });

export const buyerInput = z
  .object({
    email,
    name: personName,
    document: optional(taxDocument),
    phone: optional(line(40)),
    address: optional(addressInput),
  })
  .transform((buyer, context) => {
    const phone = buyer.phone && parsePhone(buyer.phone, buyer.address?.country);
    if (buyer.phone && !phone) {
      const message =
        'This is not a valid phone number. Outside Brazil, start it with + and the country code.';
      context.addIssue({ code: 'custom', path: ['phone'], message });
    }
    return { ...buyer, phone };
  });
