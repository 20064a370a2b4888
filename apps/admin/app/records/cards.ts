const BRANDS: Record<string, string> = { amex: 'American Express', jcb: 'JCB', unionpay: 'UnionPay' };

/** "Visa •••• 4242". An erased card has only its brand. */
export function cardName(brand: string, last4: string | null): string {
  const name = BRANDS[brand] ?? brand.charAt(0).toUpperCase() + brand.slice(1);
  return last4 ? `${name} ••••\u00a0${last4}` : name;
}

export function expiryOf(card: { expMonth: number | null; expYear: number | null }): string | null {
  return card.expMonth && card.expYear ? `${String(card.expMonth).padStart(2, '0')}/${card.expYear}` : null;
}
