import type { IncomingHttpHeaders } from 'node:http';
import type { Account } from '../accounts/account.ts';
import type { Change, Charge } from '../accounts/charge.ts';
import type { CardEntry } from '../cards/card.ts';
import type { Notice, WebhookPolicy } from '../webhooks/outbox.ts';
import type { Call, Flaw } from './call.ts';
import type { ReplayPolicy } from './replays.ts';
import type { Reply } from './reply.ts';

export interface Keys {
  /** What the merchant is given. */
  credentials: Record<string, string>;
  /** What the gateway keeps to itself. */
  privateKeys?: Record<string, string>;
}

/** Where a request carries its key, and which of the account's credentials that must be. */
export interface Authentication {
  credential: string;
  read(request: { headers: IncomingHttpHeaders; query: Record<string, string> }): string | undefined;
}

export interface Route {
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  path: string;
  /** Synchronous, so that a call is atomic: it checks its input, calls `strike`, and only then writes. */
  handle(call: Call): Reply;
  /** Set on routes that browsers call with a public key. They answer any origin. */
  fromBrowser?: Authentication;
}

export interface Token {
  token: string;
  brand: string;
  /** What the gateway's script hands to the page. */
  object?: object;
}

/** Everything that differs between gateways. */
export interface Simulator {
  gateway: string;
  /** Its API and its scripts are served under each of these. */
  prefixes: string[];
  mintKeys(): Keys | Promise<Keys>;
  newId(kind: 'refund' | 'dispute'): string;

  authentication: Authentication;
  /** Turns a request's body into data, or throws. */
  decode(body: string, contentType: string): unknown;
  routes: Route[];
  replays?: ReplayPolicy;
  errors: { unauthorized: Reply; rateLimited: Reply; unknownPath: Reply; invalid(flaw: Flaw): Reply };

  /** Gives nothing for a number that the gateway's script would refuse. */
  tokenize(account: Account, entry: CardEntry): Token | undefined;
  /** The gateway's own codes for the declines that every gateway has. */
  declines: Record<'soft' | 'hard' | 'expired' | 'authenticationRequired' | 'authenticationFailed', string>;
  /** Whether money can still arrive for a Pix or boleto that is no longer pending. */
  takesLatePayment?(charge: Charge): boolean;

  /** Follows a change in the ledger and gives the webhooks that tell of it. */
  onChange(account: Account, charge: Charge, change: Change): Notice[];
  webhooks: WebhookPolicy;

  /** Stand-ins for the gateway's browser scripts, by file name. */
  scripts?: Record<string, string>;
}

export function bearer(credential: string): Authentication {
  return { credential, read: ({ headers }) => headers.authorization?.match(/^Bearer (.+)$/)?.[1] };
}

export function decodeJson(body: string, contentType: string): unknown {
  if (!contentType.startsWith('application/json')) throw new Error('The body is not declared as JSON.');
  return JSON.parse(body);
}
