import { contrastsWithWhite, safeAccent } from '@paggo/core/accent';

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

/** Keeps text readable whatever colour the merchant chose. */
export function themeFor(accentColor: string): Theme {
  const accent = safeAccent(accentColor);
  return contrastsWithWhite(accent)
    ? { accent, onAccent: COLORS.paper, link: accent }
    : { accent, onAccent: '#000000', link: COLORS.ink };
}
