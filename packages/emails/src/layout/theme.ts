const DEFAULT_ACCENT = '#6C5CE7';
const READABLE_CONTRAST = 4.5;

export const COLORS = {
  ink: '#1A1F36',
  body: '#3C4257',
  muted: '#626B7F',
  line: '#E3E8EE',
  wash: '#F6F8FA',
  paper: '#FFFFFF',
};

export const FONT = "-apple-system,BlinkMacSystemFont,'Segoe UI',Roboto,Helvetica,Arial,sans-serif";

export interface Theme {
  accent: string;
  onAccent: string;
  link: string;
}

/** As WCAG 2 defines it. */
function contrastWithWhite(color: string): number {
  const luminance = [0.2126, 0.7152, 0.0722].reduce((sum, weight, index) => {
    const channel = Number.parseInt(color.slice(1 + 2 * index, 3 + 2 * index), 16) / 255;
    return sum + weight * (channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4);
  }, 0);
  return 1.05 / (luminance + 0.05);
}

/** Keeps text readable whatever colour the merchant chose. */
export function themeFor(accentColor: string): Theme {
  const accent = /^#[\da-f]{6}$/i.test(accentColor) ? accentColor : DEFAULT_ACCENT;
  return contrastWithWhite(accent) >= READABLE_CONTRAST
    ? { accent, onAccent: COLORS.paper, link: accent }
    : { accent, onAccent: '#000000', link: COLORS.ink };
}
