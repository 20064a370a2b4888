const READABLE_CONTRAST = 4.5;

/** Whether white text can be read on a `#rrggbb` colour, and so the colour on white, as WCAG 2 judges it. */
export function contrastsWithWhite(color: string): boolean {
  const luminance = [0.2126, 0.7152, 0.0722].reduce((sum, weight, index) => {
    const channel = Number.parseInt(color.slice(1 + 2 * index, 3 + 2 * index), 16) / 255;
    return sum + weight * (channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4);
  }, 0);
  return 1.05 / (luminance + 0.05) >= READABLE_CONTRAST;
}

/** The merchant's colour if it is safe to write into a style sheet, or else Paggo's. */
export function safeAccent(color: string): string {
  return /^#[\da-f]{6}$/i.test(color) ? color : '#6C5CE7';
}
