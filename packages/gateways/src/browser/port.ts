import type { Buyer, Locale } from '@paggo/core/vocabulary';

export interface BrowserAccount {
  scriptUrl: string | null;
  settings: Record<string, string>;
  locale: Locale;
}

export interface TypedCard {
  number: string;
  expMonth: number;
  expYear: number;
  cvc: string;
}

export type CardField = 'number' | 'expiry' | 'cvc';

export interface Purchase {
  holderName: string;
  buyer: Buyer;
  amount: number;
  currency: string;
  installments: number;
}

export type Tokenised =
  | { ok: true; token: string; brand: string | null }
  /** `field` is null when the gateway failed, not the card. */
  | { ok: false; field: CardField | 'holder' | 'phone' | 'authentication' | null };

export interface HostedFields {
  tokenise(purchase: Purchase): Promise<Tokenised>;
  unmount(): void;
}

interface Challenges {
  /** Runs a 3-D Secure challenge. Resolving means only that it ended: the server reads the result. */
  challenge?(account: BrowserAccount, data: Record<string, string>, container: HTMLElement): Promise<void>;
}

/** Card fields in the gateway's iframes. `mount` rejects when its script does not load. */
export interface HostedCardModule extends Challenges {
  entry: 'hosted';
  /** Each slot has an id. */
  mount(account: BrowserAccount, slots: Record<CardField, HTMLElement>): Promise<HostedFields>;
}

/** Our own inputs, so one entry can give a token for several gateways. */
export interface OwnCardModule extends Challenges {
  entry: 'own';
  tokenise(account: BrowserAccount, card: TypedCard, purchase: Purchase): Promise<Tokenised>;
}

export type CardModule = HostedCardModule | OwnCardModule;
