/** What a payment form and the server say to each other. Types only: both sides import it. */
import type { Money } from '@paggo/core/money';
import type { Gateway, Locale, PaymentMethod } from '@paggo/core/vocabulary';

export type ExtraField = 'DOCUMENT' | 'PHONE' | 'ADDRESS';

export interface CardSetup {
  gatewayAccountId: string;
  gateway: Gateway;
  hostedFields: boolean;
  needsSession: boolean;
  scriptUrl: string | null;
  settings: Record<string, string>;
}

export interface AccountOption {
  gatewayAccountId: string;
  buyerFields: ExtraField[];
  maxInstallments: number;
  savesCards: boolean;
}

export interface Way {
  method: PaymentMethod;
  savedCardId: string | null;
  accounts: AccountOption[];
}

export type Complaint =
  | 'required'
  | 'email'
  | 'name'
  | 'phone'
  | 'document'
  | 'postalCode'
  | 'number'
  | 'expiry'
  | 'cvc'
  | 'holder'
  | 'authentication'
  | 'gatewayDown'
  | 'retypeCard'
  | 'offline'
  | 'totalUpdated';

export interface FormConfig {
  locale: Locale;
  total: Money;
  ways: Way[];
  setups: CardSetup[];
  /** Sent back untouched with the payment, for the action to check that it still holds. */
  shown: unknown;
  complaints: Record<Complaint, string>;
}

export interface CardToken {
  gatewayAccountId: string;
  token: string;
  brand: string | null;
}

export interface Problem {
  message?: string;
  link?: { href: string; text: string };
  /** By the id of the input. */
  fields?: Record<string, string>;
  /** The gateways failed, not the card. */
  outage?: boolean;
  declined?: boolean;
  /** What the page shows no longer holds. */
  stale?: boolean;
}

export interface Challenge {
  setup: CardSetup;
  data: Record<string, string>;
  /** Post here when it ends. */
  checkUrl: string;
}

export type Answer = { next: string } | { challenge: Challenge } | { problem: Problem };
