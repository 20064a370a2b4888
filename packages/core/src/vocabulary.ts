export const GATEWAYS = ['STRIPE', 'MERCADO_PAGO', 'PAGBANK', 'ASAAS', 'PAGARME'] as const;
export type Gateway = (typeof GATEWAYS)[number];

export const PAYMENT_METHODS = ['CARD', 'PIX', 'BOLETO'] as const;
export type PaymentMethod = (typeof PAYMENT_METHODS)[number];

export const BILLING_CYCLES = ['MONTHLY', 'QUARTERLY', 'YEARLY'] as const;
export type BillingCycle = (typeof BILLING_CYCLES)[number];

export const LOCALES = ['pt', 'en', 'es'] as const;
export type Locale = (typeof LOCALES)[number];

/**
 * SOFT may work later or elsewhere. HARD and BAD_DATA will not work with this card.
 * AUTHENTICATE needs the buyer, for 3-D Secure.
 */
export const DECLINE_CLASSES = ['SOFT', 'HARD', 'BAD_DATA', 'AUTHENTICATE'] as const;
export type DeclineClass = (typeof DECLINE_CLASSES)[number];

/** What a buyer can be told about a decline. Fraud and lost or stolen cards are all `not_allowed`. */
export const DECLINE_REASONS = [
  'insufficient_funds',
  'limit_exceeded',
  'expired_card',
  'incorrect_number',
  'incorrect_cvc',
  'invalid_data',
  'invalid_installments',
  'authentication_required',
  'not_allowed',
  'generic',
] as const;
export type DeclineReason = (typeof DECLINE_REASONS)[number];

export type BuyerField = 'document' | 'phone' | 'address';

export type Address = {
  postalCode: string;
  street: string;
  number: string;
  complement?: string | null;
  district?: string | null;
  city: string;
  state?: string | null;
  /** ISO 3166-1 alpha-2. */
  country: string;
};

export type Buyer = {
  email: string;
  name: string;
  /** A CPF or CNPJ without punctuation, in capitals. */
  document?: string | null;
  /** E.164. */
  phone?: string | null;
  address?: Address | null;
};
