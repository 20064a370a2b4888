/** Drops the invisible characters that come along when text is pasted, and makes look-alikes plain. */
export function plainText(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/[\p{Pd}\u2212]/gu, '-')
    .replace(/\s+/g, ' ')
    .trim();
}

/** One line of free text in any script. The two joiners stay: Persian and Indic spelling needs them. */
export function singleLine(text: string): string {
  return text
    .replace(/(?!\u200c|\u200d)[\p{Cf}\p{Cs}]|(?!\s)\p{Cc}/gu, '')
    .normalize('NFC')
    .replace(/\s+/g, ' ')
    .trim();
}
