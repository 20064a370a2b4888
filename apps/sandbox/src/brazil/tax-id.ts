function checkDigit(body: string, highestWeight: number): number {
  const sum = [...body]
    .reverse()
    .reduce(
      (total, symbol, place) => total + (symbol.charCodeAt(0) - 48) * (2 + (place % (highestWeight - 1))),
      0,
    );
  return sum % 11 < 2 ? 0 : 11 - (sum % 11);
}

/** Whether this is a CPF or a CNPJ, without punctuation, whose check digits hold. */
export function isTaxId(text: string): boolean {
  if (!/^(\d{11}|[\dA-Z]{12}\d{2})$/.test(text) || /^(.)\1+$/.test(text)) return false;
  const highestWeight = text.length === 11 ? 11 : 9;
  return [-2, -1].every(
    (place) => checkDigit(text.slice(0, place), highestWeight) === Number(text.at(place)),
  );
}

export function isPunctuatedTaxId(text: string): boolean {
  return isTaxId(text.replace(/[./-]/g, ''));
}
