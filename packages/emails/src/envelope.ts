import type { Locale } from '@paggo/core/vocabulary';

export interface Brand {
  name: string;
  /** `#RRGGBB`. */
  accentColor: string;
  logoUrl: string | null;
  supportEmail: string | null;
  /** The seller's legal name, tax number and address. */
  legalLine: string | null;
}

/** Who a message is from and for. */
export interface Envelope {
  locale: Locale;
  timezone: string;
  recipientName: string | null;
  brand: Brand;
}
