import { isSupportedCountry, parsePhoneNumberFromString } from 'libphonenumber-js/max';
import { plainText } from './typed-text.ts';

// Gateways need an area code and a mobile or landline number, which service numbers (0800) lack.
const BRAZILIAN_LINE = /^[1-9]{2}(9\d{8}|[2-5]\d{7})$/;

/** The number in E.164, or null. `country` applies only when the text names no country code. */
export function parsePhone(text: string, country = 'BR'): string | null {
  const region = country.toUpperCase();
  const phone = parsePhoneNumberFromString(plainText(text).replace(/^(?:tel:)?\(?\+/i, '+'), {
    defaultCountry: isSupportedCountry(region) ? region : undefined,
    extract: false,
  });
  if (!phone?.isValid()) return null;
  return phone.country !== 'BR' || BRAZILIAN_LINE.test(phone.nationalNumber) ? phone.number : null;
}
