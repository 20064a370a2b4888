const BRAZIL = '55';

/**
 * An E.164 number in the three parts that Brazilian gateways ask for. A foreign number is cut at the same
 * places: its digits are all there, in order.
 */
export function phoneParts(phone: string): { country: string; area: string; number: string } {
  const digits = phone.replace(/\D/g, '');
  return { country: digits.slice(0, 2), area: digits.slice(2, 4), number: digits.slice(4) };
}

/** Area code and number. Undefined for a phone outside Brazil. */
export function brazilianPhone(phone: string | null | undefined): string | undefined {
  return phone?.startsWith(`+${BRAZIL}`) ? phone.slice(BRAZIL.length + 1) : undefined;
}
