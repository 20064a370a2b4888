import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatDocument, parseDocument } from '../src/buyer/document.ts';
import { parseEmail } from '../src/buyer/email.ts';
import { parseName } from '../src/buyer/name.ts';
import { parsePhone } from '../src/buyer/phone.ts';
import { parsePostalCode } from '../src/buyer/postal-code.ts';
import { BRAZILIAN_STATES, parseState } from '../src/buyer/state.ts';

fc.configureGlobal({ seed: 1, numRuns: 300 });

describe('parseEmail', () => {
  it.each([
    ' Buyer@Example.com ',
    '\u200bbuyer@example.com\u00a0\n',
    'MAILTO:buyer@example.com',
    '<buyer@example.com>',
    'buyer @ example. com',
    'ｂｕｙｅｒ＠example.com',
  ])('reads %j', (text) => expect(parseEmail(text)).toBe('buyer@example.com'));

  it.each(["o'neil+tag@mail.example.com.br", 'a@café.example'])('keeps %s', (text) =>
    expect(parseEmail(text)).toBe(text),
  );

  it.each([
    '',
    'buyer',
    'buyer@example',
    'the buyer@example.com',
    'a..b@example.com',
    'a@example..com',
    'a@example-.com',
    'a@example,com',
    'a@example.123',
    'a@example.com,b@example.com',
    'a@example.com\r\nBcc: b',
    'a\0@example.com',
    `${'a'.repeat(65)}@example.com`,
  ])('refuses %j', (text) => expect(parseEmail(text)).toBeNull());

  it('takes at most 254 characters', () => {
    const ofLength = (length) => `${'a'.repeat(length - 199)}@${`${'b'.repeat(38)}.`.repeat(5)}com`;
    expect(parseEmail(ofLength(254))).toHaveLength(254);
    expect(parseEmail(ofLength(255))).toBeNull();
  });
});

describe('parseName', () => {
  it.each([
    ['  Joa\u0303o \t da\u00a0Silva\n', 'João da Silva'],
    ['A\0na\u202e\ud800', 'Ana'],
    ['李', '李'],
    ['علی\u200cرضا', 'علی\u200cرضا'],
    ['D’Ávila & <Filhos>', 'D’Ávila & <Filhos>'],
    ['𠮷'.repeat(120), '𠮷'.repeat(120)],
  ])('reads %j', (text, name) => expect(parseName(text)).toBe(name));

  it.each(['', ' \u200b ', '...', 'a'.repeat(121)])('refuses %j', (text) =>
    expect(parseName(text)).toBeNull(),
  );
});

describe('parseDocument', () => {
  it.each([
    ['123.456.789-09', '12345678909'],
    ['012.345.678-90', '01234567890'],
    ['11.222.333/0001-81', '11222333000181'],
    ['12.ABC.345/01DE-35', '12ABC34501DE35'],
  ])('reads and prints %s', (printed, document) => {
    expect(parseDocument(printed)).toBe(document);
    expect(parseDocument(document.toLowerCase())).toBe(document);
    expect(parseDocument(`\u202a ${printed.replace('-', ' – ')}`)).toBe(document);
    expect(formatDocument(document)).toBe(printed);
  });

  it.each([
    '123.456.789-00',
    '111.111.111-11',
    '12.ABC.345/01DE-36',
    '0'.repeat(14),
    '1234567890',
    'x12345678909',
  ])('refuses %s', (text) => expect(parseDocument(text)).toBeNull());

  it('accepts exactly one pair of check digits', () => {
    const endings = Array.from({ length: 100 }, (_, ending) => String(ending).padStart(2, '0'));
    const body = fc.stringMatching(/^(\d{9}|[\dA-Z]{12})$/).filter((text) => new Set(text).size > 1);
    fc.assert(
      fc.property(body, (text) => {
        expect(endings.filter((ending) => parseDocument(text + ending))).toHaveLength(1);
      }),
      { numRuns: 60 },
    );
  });
});

describe('parsePhone', () => {
  it.each([
    '(11) 91234-5678',
    '+55 11 91234 5678',
    '011 91234-5678',
    '0 21 11 91234-5678',
    '5511912345678',
    '(+55) 11 9 1234.5678',
    '\u202a+55 11 91234\u20115678\u202c',
  ])('reads %j', (text) => expect(parsePhone(text)).toBe('+5511912345678'));

  it.each([
    ['55 99123-4567', 'BR', '+5555991234567'],
    ['11 3123-4567', 'BR', '+551131234567'],
    ['(202) 555-0123', 'us', '+12025550123'],
    ['+34 612 34 56 78', 'BR', '+34612345678'],
    ['+55 11 91234 5678', 'ZZ', '+5511912345678'],
  ])('reads %s in %s', (text, country, phone) => expect(parsePhone(text, country)).toBe(phone));

  it.each(['', '91234-5678', '(20) 91234-5678', '(11) 8123-4567', '0800 123 4567', 'call 11912345678'])(
    'refuses %j',
    (text) => expect(parsePhone(text)).toBeNull(),
  );

  it('knows which area codes exist', () => {
    const unused = [23, 25, 26, 29, 36, 39, 52, 56, 57, 58, 59, 72, 76, 78];
    for (let code = 10; code < 100; code++) {
      const exists = code % 10 !== 0 && !unused.includes(code);
      expect(parsePhone(`(${code}) 99123-4567`)).toBe(exists ? `+55${code}991234567` : null);
    }
  });
});

describe('addresses', () => {
  it.each(['01310-100', '01.310-100', '01310100', ' cep: 01310 – 100'])('reads the CEP %j', (text) =>
    expect(parsePostalCode(text, 'BR')).toBe('01310100'),
  );

  it.each(['', '1310100', '013101000', '00000-000', '0131O-100'])('refuses the CEP %j', (text) =>
    expect(parsePostalCode(text, 'BR')).toBeNull(),
  );

  it('keeps the form of other countries’ codes', () => {
    expect(parsePostalCode(' sw1a  1aa', 'GB')).toBe('SW1A 1AA');
    expect(parsePostalCode('94103-1234', 'US')).toBe('94103-1234');
    expect(parsePostalCode('<b>', 'US')).toBeNull();
  });

  it('reads all 27 states by code or name', () => {
    expect(Object.keys(BRAZILIAN_STATES)).toHaveLength(27);
    for (const [code, name] of Object.entries(BRAZILIAN_STATES)) {
      expect([parseState(code.toLowerCase(), 'BR'), parseState(name, 'BR')]).toEqual([code, code]);
    }
    expect(parseState(' sao  PAULO ', 'BR')).toBe('SP');
    expect(parseState('Texas', 'BR')).toBeNull();
  });

  it('takes any state abroad', () => {
    expect(parseState(' Nuevo  León ', 'MX')).toBe('Nuevo León');
    expect(parseState(' ', 'MX')).toBeNull();
  });
});

describe.each([
  ['parseEmail', parseEmail, 'buyer@example.com'],
  ['parseName', parseName, 'João da Silva'],
  ['parseDocument', parseDocument, '12.ABC.345/01DE-35'],
  ['parsePhone', parsePhone, '+55 11 91234-5678'],
  ['parsePostalCode', (text) => parsePostalCode(text, 'BR'), '01310-100'],
  ['parseState', (text) => parseState(text, 'MX'), 'Nuevo León'],
])('%s on damaged text', (_, parse, sample) => {
  it('refuses it, or gives a storable value that reads back the same', () => {
    const noise = fc.oneof(fc.string({ unit: 'binary', maxLength: 3 }), fc.string({ unit: 'binary-ascii' }));
    fc.assert(
      fc.property(noise, fc.nat(sample.length), (text, at) => {
        const value = parse(sample.slice(0, at) + text + sample.slice(at));
        if (value === null) return;
        expect(value).not.toMatch(/[\p{Cc}\p{Cs}]/u);
        expect(parse(value)).toBe(value);
      }),
    );
  });
});
