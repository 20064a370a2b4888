import { describe, expect, test } from 'vitest';
import { prefillOf, withoutPrefill } from '../app/checkout/prefill.ts';
import { formatCardNumber, formatExpiry, readCard } from '../app/payment/browser/typed-card.ts';

describe('a typed card', () => {
  test.each([
    ['4242424242424242', '4242 4242 4242 4242'],
    [' 4242-4242-42', '4242 4242 42'],
    ['378282246310005', '3782 822463 10005'],
    ['４２４２４', '4242 4'],
  ])('the number %s is shown as %s', (typed, shown) => {
    expect(formatCardNumber(typed)).toBe(shown);
  });

  test.each(['0130', '01/30', '1/30', '01 / 2030', '1/2030', '2030-01'])(
    'the expiry %s is January 2030',
    (typed) => {
      expect(formatExpiry(typed)).toBe('01 / 30');
    },
  );

  test('it is good through the last day of its month', () => {
    const typed = { number: '4242 4242 4242 4242', expiry: '01/30', cvc: '123' };
    expect(readCard(typed, new Date(2030, 0, 31, 23))).toEqual({
      card: { number: '4242424242424242', expMonth: 1, expYear: 2030, cvc: '123' },
      wrong: [],
    });
    expect(readCard(typed, new Date(2030, 1, 1)).wrong).toEqual(['expiry']);
  });

  test('every wrong field is named', () => {
    const typed = { number: '4242 4242 4242 4241', expiry: '13/30', cvc: '12' };
    expect(readCard(typed, new Date(2029, 0)).wrong).toEqual(['number', 'expiry', 'cvc']);
  });
});

describe("a checkout's address", () => {
  const address =
    'https://shop.example/c/pro?email=a+b@example.com&nome=Ana+Lima&phone=+5511912345678&cupom=TEN&method=pix&utm_source=ad';

  test('fills the form, even where a plus was not encoded', () => {
    expect(prefillOf(new URL(address).searchParams)).toEqual({
      email: 'a+b@example.com',
      name: 'Ana Lima',
      phone: '+5511912345678',
      couponCode: 'TEN',
      method: 'PIX',
    });
  });

  test('is shown to pixels without the buyer in it', () => {
    expect(withoutPrefill(`${address}&resume=key`).search).toBe('?cupom=TEN&method=pix&utm_source=ad');
  });
});
