import type { Gateway } from '@paggo/core/vocabulary';
import type { Db } from '@paggo/db';
import type { GatewayDefinition } from '@paggo/gateways/port';
import type { Logger } from 'pino';
import type { RateLimiter } from './rate-limiter.ts';
import type { Vault } from './vault.ts';
import type { Work } from './work.ts';

/** Everything that a use case needs from outside. The `paggo` command builds it. */
export interface Deps {
  db: Db;
  /** Business dates come from `merchantNow`, not from here. */
  realNow(): Date;
  gateways: Record<Gateway, GatewayDefinition>;
  vault: Vault;
  mailer: Mailer;
  /** Null when there is no way to send one. */
  sms: SmsSender | null;
  webhookSender: WebhookSender;
  conversions: ConversionReporter;
  orchestrator: Orchestrator;
  limiter: RateLimiter;
  /** Null on a live installation. */
  simulators: Simulators | null;
  site: Site;
  log: Logger;
  /** Set inside an activity: its own workflow needs no waking. */
  actingFor?: Work;
}

/** Addresses have no trailing slash. */
export interface Site {
  mode: 'sandbox' | 'live';
  publicUrl: string;
  /** Ends in `/admin`. */
  adminUrl: string;
  /** The Temporal UI's page of our namespace, if ops have one. */
  temporalUiUrl: string | null;
  signUpOpen: boolean;
}

export interface Mail {
  /** Becomes the Message-ID, so that a repeat after a crash can be recognised. */
  id: string;
  /** Without an address, the installation's own is used. */
  from: { name: string; address: string | null };
  replyTo: string | null;
  to: string;
  subject: string;
  text: string;
  html: string;
  headers?: Record<string, string>;
}

export interface Mailer {
  send(mail: Mail): Promise<void>;
}

export interface SmsSender {
  send(sms: { to: string; text: string }): Promise<void>;
}

/** Meta's Conversions API. */
export interface ConversionReporter {
  send(report: { pixelId: string; accessToken: string; event: object }): Promise<void>;
}

export interface WebhookRequest {
  url: string;
  headers: Record<string, string>;
  body: string;
}

export type WebhookReply = { status: number; body: string } | { status: null; failure: string };

export interface WebhookSender {
  /** Never rejects, follows no redirect, and connects only where the address guard allows. */
  post(request: WebhookRequest): Promise<WebhookReply>;
}

export interface Orchestrator {
  /** Makes the work's workflow look at Postgres again, and starts it if it is not running. */
  wake(work: Work): Promise<void>;
  isRunning(work: Work): Promise<boolean>;
}

export interface OpenCharge {
  id: string;
  method: 'PIX' | 'BOLETO';
  amount: number;
  currency: string;
}

export interface Simulators {
  mailUrl: string;
  /** Gives the new account's credentials. */
  createAccount(account: {
    id: string;
    gateway: Gateway;
    clockId: string;
    /** Without it the account sends no webhooks. */
    webhookUrl?: string;
  }): Promise<Record<string, string>>;
  /** Where a gateway's wire protocol is spoken. */
  baseUrl(gateway: Gateway): string;
  controlUrl(accountId: string): string;
  /** As the gateway's browser script would. */
  tokenize(accountId: string, cardNumber: string): Promise<{ token: string; brand: string }>;
  setClock(clockId: string, now: Date): Promise<void>;
  faults(accountId: string): Promise<{ fault: string; times: number }[]>;
  setFault(accountId: string, fault: { fault: string; times: number }): Promise<void>;
  /** Oldest first. */
  openCharges(accountId: string): Promise<OpenCharge[]>;
  payCharge(accountId: string, chargeId: string): Promise<void>;
}
