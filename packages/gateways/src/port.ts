import type { Money } from '@paggo/core/money';
import type {
  Buyer,
  BuyerField,
  DeclineClass,
  DeclineReason,
  Gateway,
  PaymentMethod,
} from '@paggo/core/vocabulary';

/** One merchant's account at a gateway, as an adapter needs it. */
export interface AccountConfig {
  /** True for real money; false for the gateway's test keys and for a simulator. */
  live: boolean;
  /** Keyed by `GatewayDefinition.credentials`. */
  credentials: Record<string, string>;
  /** The keys of `GatewayDefinition.switches` that are on. */
  switches: string[];
  /** Where the gateway sends this account's webhooks. */
  webhookUrl: string;
  /** Replaces every host of the gateway, scripts included. A simulated account sets it. */
  baseUrl: string | null;
}

export interface MethodCapability {
  /** Null for any currency. */
  currencies: string[] | null;
  minimumAmount(currency: string): number;
  maximumAmount(currency: string): number;
  buyerFields: BuyerField[];
  refunds: 'none' | 'full' | 'partial';
}

export interface Capabilities {
  /** A method that is left out is not offered. */
  methods: Partial<Record<PaymentMethod, MethodCapability>>;
  /** 1 when the gateway has no instalments. */
  maxInstallments: number;
  savesCards: boolean;
  /** A saved card can be charged with the buyer away. */
  unattendedCharges: boolean;
  threeDSecure: boolean;
  /** The gateway's API does not show chargebacks, or not how they end, so the merchant enters that. */
  disputesByHand?: boolean;
  /** `hosted`: the gateway's iframes. `own`: our inputs, tokenised in the browser. `server`: our inputs, through our server. */
  cardEntry: 'hosted' | 'own' | 'server';
}

export interface CardDetails {
  brand: string;
  last4: string;
  expMonth: number | null;
  expYear: number | null;
}

/** A card kept at the gateway. */
export interface StoredCard {
  token: string;
  customerId: string | null;
  /** What later charges must quote, such as the first charge's id. Only the adapter reads it. */
  context: Record<string, string>;
}

/** `token` is whatever the browser module gave. It lives in memory only: at Asaas it holds the card itself. */
export type NewCard = { kind: 'new'; token: string; brand: string | null };

export interface Attempt {
  /** The gateway's reference and idempotency key. */
  paymentId: string;
  /** `id` is ours; `gatewayCustomerId` is the gateway's, when an earlier call gave one. */
  buyer: Buyer & { id: string; gatewayCustomerId: string | null; ip: string | null };
  /** Where the buyer comes back to after a challenge. */
  returnUrl: string;
  /** The merchant's time. Adapters date nothing by the machine's clock. */
  now: Date;
  /**
   * Stores what `lookUp` needs. It must be awaited before any call that can take money, so a payment
   * without a checkpoint is certain to have taken none. It rejects when the attempt was closed meanwhile;
   * let that rejection through.
   */
  checkpoint(state: Checkpoint): Promise<void>;
}

export interface Checkpoint {
  gatewayId?: string;
  gatewayCustomerId?: string;
  /** Anything else that `lookUp` needs, such as a request to replay. Stored encrypted; never card data. */
  resume?: string;
}

export type ChargeMethod =
  | {
      method: 'CARD';
      card: NewCard | ({ kind: 'stored' } & StoredCard);
      installments: number;
      /** Keep a new card for later charges. */
      save: boolean;
      /** The buyer is away: a merchant-initiated charge. */
      unattended: boolean;
      /** Set for a subscription's charges. */
      recurring: { reference: string; cycle: number; afterTrial: boolean } | null;
    }
  | { method: 'PIX'; expiresAt: Date }
  /** `dueDate` is `YYYY-MM-DD`, in Brasília. */
  | { method: 'BOLETO'; dueDate: string };

export interface ChargeRequest extends Attempt {
  amount: Money;
  description: string;
  /** The seller's name, for the card statement. The adapter cuts it to what its gateway takes. */
  sellerName: string;
  pay: ChargeMethod;
}

export interface SaveCardRequest extends Attempt {
  card: NewCard;
  currency: string;
}

export type PendingAction =
  | { type: 'pix'; code: string }
  | { type: 'boleto'; line: string; pdfUrl: string | null }
  /** `data` goes to the gateway's browser module. */
  | { type: 'challenge'; data: Record<string, string> }
  /** The gateway is still working: a risk review, or a code that is not ready. */
  | { type: 'review' };

export interface DisputeReport {
  gatewayId: string;
  amount: number;
  status: 'OPEN' | 'WON' | 'LOST';
  reason: string | null;
  respondBy: Date | null;
}

export interface Approved {
  kind: 'approved';
  gatewayId: string;
  /** What was taken, without any interest that the gateway adds for itself. Zero for a card check. */
  amount: Money;
  /** Total of completed refunds, whoever made them. */
  refunded: number;
  disputes: DisputeReport[];
  card: CardDetails | null;
  /** Set when the card was saved, or when a stored card's context has changed. */
  storedCard: StoredCard | null;
}

export interface Declined {
  kind: 'declined';
  gatewayId: string | null;
  class: DeclineClass;
  reason: DeclineReason;
  rawCode: string;
  /** The card network's own response and advice codes, where the gateway passes them on. */
  networkCode: string | null;
  adviceCode: string | null;
}

/** Certain that nothing was charged, and not the card's fault. `message` is for the merchant. */
export interface Unavailable {
  kind: 'unavailable';
  cause: 'outage' | 'rate_limited' | 'credentials' | 'rejected_request';
  message: string;
}

/** A timeout, a 5xx or a reply that we cannot read: money may have moved. */
export interface Unknown {
  kind: 'unknown';
  message: string;
}

export type Outcome =
  Approved | { kind: 'pending'; gatewayId: string; action: PendingAction } | Declined | Unavailable | Unknown;

export type Finding =
  | Outcome
  /** An open Pix, boleto or challenge that can no longer be paid. */
  | { kind: 'closed' }
  /** The gateway shows no charge, but a request that is still on its way could make one. */
  | { kind: 'absent' };

/** A payment made earlier, with what its checkpoint and outcome stored. */
export interface PaymentRef {
  paymentId: string;
  method: PaymentMethod;
  /** Zero for a card check. */
  amount: Money;
  /** The card was to be saved. */
  save: boolean;
  gatewayId: string | null;
  gatewayCustomerId: string | null;
  resume: string | null;
  createdAt: Date;
  now: Date;
}

export interface RefundRequest {
  /** The idempotency key. */
  refundId: string;
  gatewayRefundId: string | null;
  payment: PaymentRef;
  amount: number;
  /** What had been refunded before this one. A payment has one open refund at a time. */
  refundedBefore: number;
}

export type RefundOutcome =
  | { kind: 'succeeded'; gatewayRefundId: string | null }
  | { kind: 'pending'; gatewayRefundId: string | null }
  | { kind: 'failed'; message: string }
  | Unavailable
  | Unknown;

export interface WebhookRequest {
  /** Names in lower case. */
  headers: Record<string, string | undefined>;
  query: Record<string, string | undefined>;
  rawBody: Buffer;
}

export interface WebhookHint {
  /** Different for each change, and the same for a repeat where the gateway lets us tell. */
  key: string;
  type: string;
  /** `payment` only when it is surely about getting paid, and not about a refund or a dispute. */
  about: 'payment' | 'anything';
  /** Both are null for a notification that concerns no payment. */
  gatewayId: string | null;
  paymentId: string | null;
}

export interface TimeSpan {
  since: Date;
  until: Date;
}

export interface ListedPayment {
  /** The reference that it was made with. Other software on the same account has its own, or none. */
  paymentId: string;
  gatewayId: string;
  method: PaymentMethod;
  amount: Money;
  /** `paid` stays so after a refund. `open` may still be paid. */
  state: 'paid' | 'open' | 'failed';
  /** Rounded down where the gateway gives only a day. */
  createdAt: Date;
}

export type Listing = { kind: 'listed'; payments: ListedPayment[] } | Unknown;

/** No method throws for a gateway's fault: each answers with an outcome. */
export interface GatewayAdapter {
  charge(request: ChargeRequest): Promise<Outcome>;
  /** Checks and keeps a card without a charge. Approved has `storedCard`. */
  saveCard(request: SaveCardRequest): Promise<Outcome>;
  /** Reads a payment, with its refunds and disputes, and changes nothing. A failed read is `unknown`. */
  lookUp(payment: PaymentRef): Promise<Finding>;
  /**
   * Forces an unknown attempt to an end where the gateway allows it, by cancelling what was never confirmed or
   * replaying the request under its key. `unavailable` means that it took nothing and never will.
   */
  resolve(payment: PaymentRef): Promise<Finding>;
  /** Ends an open Pix, boleto or challenge and says how it stands: still `pending` where it cannot be ended. */
  cancel(payment: PaymentRef): Promise<Finding>;
  refund(request: RefundRequest): Promise<RefundOutcome>;
  lookUpRefund(request: RefundRequest): Promise<RefundOutcome | { kind: 'absent' }>;
  /** At least every payment made in the span, for a restore. Left out where the gateway has no such list. */
  listPayments?(span: TimeSpan): Promise<Listing>;
  /** Null when the request is not authentic. Signatures are judged on real time. */
  readWebhook(request: WebhookRequest): Promise<WebhookHint | null>;
  /** Our id of the payment that a gateway's object was made for, where its webhooks do not say. */
  paymentIdOf?(gatewayId: string): Promise<{ kind: 'read'; paymentId: string | null } | Unknown>;
  testConnection(): Promise<{ kind: 'ok' } | Unavailable>;
  /** Short-lived values that the page merges into `BrowserConfig.settings`. Null when there are none to be had. */
  browserSession?(): Promise<Record<string, string> | null>;
}

export interface CredentialField {
  key: string;
  label: string;
  /** Never leaves the server. */
  secret: boolean;
  /** Paggo makes this value, and the merchant pastes it into the gateway's panel with the webhook address. */
  generated?: boolean;
  optional?: boolean;
}

/** What a page needs to take a card for one account. Nothing in it is secret. */
export interface BrowserConfig {
  scriptUrl: string | null;
  settings: Record<string, string>;
  /** Sources to add to the page's Content-Security-Policy, by directive, such as `script-src`. */
  csp: Record<string, string[]>;
}

export interface GatewayDefinition {
  gateway: Gateway;
  name: string;
  /** Its part of the webhook address. */
  slug: string;
  /** What a card that another system saved here must come with, beside its id. */
  storedCardNeeds: ('customerId' | 'brand')[];
  credentials: CredentialField[];
  switches: { key: string; label: string; warning?: string }[];
  capabilities(switches: string[]): Capabilities;
  /** What is plainly wrong with pasted credentials, by key, such as a test key on a live account. */
  credentialProblems(credentials: Record<string, string>, live: boolean): Record<string, string>;
  browserConfig(account: AccountConfig): BrowserConfig;
  /** Where a token is the card itself: its first six and last four digits, for limits on card testing. */
  maskedCard?(token: string): string | undefined;
  connect(account: AccountConfig): GatewayAdapter;
}
