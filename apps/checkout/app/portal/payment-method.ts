import type { PaymentMethod } from '@paggo/core/vocabulary';
import { defineWords, useWords } from '../shell/words.ts';

const METHODS = defineWords({
  en: { CARD: 'Card', PIX: 'Pix', BOLETO: 'Boleto' },
  pt: { CARD: 'Cartão', PIX: 'Pix', BOLETO: 'Boleto' },
  es: { CARD: 'Tarjeta', PIX: 'Pix', BOLETO: 'Boleto' },
});

export interface CardLabel {
  brand?: string | null;
  last4?: string | null;
}

/** Such as "Pix" or "Visa •••• 4242". An imported card may have neither brand nor digits. */
export function useMethodName(method: PaymentMethod, card: CardLabel | null | undefined): string {
  const name = useWords(METHODS)[method];
  if (method !== 'CARD' || !card) return name;
  const brand =
    card.brand && card.brand !== 'card' ? card.brand.replace(/^./, (first) => first.toUpperCase()) : name;
  return card.last4 ? `${brand} •••• ${card.last4}` : brand;
}
