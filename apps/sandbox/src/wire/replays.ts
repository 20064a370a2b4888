import type { Account } from '../accounts/account.ts';
import { sha256 } from '../state/ids.ts';
import type { Collection } from '../state/journal.ts';
import { type Packed, pack, unpack } from '../state/packed.ts';
import type { WireRequest } from './call.ts';
import type { Reply } from './reply.ts';

export interface ReplayPolicy {
  header: string;
  /** On the account's clock. */
  lifetime: number;
  /** The answer to a key that is malformed, or missing where one is needed. */
  refuseKey?(key: string | undefined, request: WireRequest): Reply | undefined;
  /** The answer to a known key on another request. Without one, the first reply is given again. */
  conflict?: Reply;
  inUse: Reply;
  replayHeaders?: Record<string, string>;
}

interface StoredReply {
  fingerprint: string;
  expiresAt: number;
  reply: Packed<Reply>;
}

const DECLINED = 402;

function fingerprintOf({ method, path, body }: WireRequest): string {
  return sha256(`${method} ${path} ${body}`);
}

/** An account's idempotency keys. */
export class Replays {
  private readonly keysInUse = new Set<string>();

  constructor(
    private readonly account: Account,
    private readonly stored: Collection<StoredReply>,
  ) {}

  /** The reply that the request's key decides by itself, if it does. */
  answer(request: WireRequest): Reply | undefined {
    const policy = this.account.simulator.replays;
    if (!policy || request.method === 'GET') return undefined;
    const key = this.keyOf(request);
    const refusal = policy.refuseKey?.(key, request);
    if (refusal || key === undefined) return refusal;
    if (this.keysInUse.has(key)) return policy.inUse;
    const stored = this.stored.get(key);
    if (!stored) return undefined;
    const conflicts =
      stored.fingerprint !== fingerprintOf(request) || this.account.faults.isStanding('replay-conflict');
    if (conflicts && policy.conflict) return policy.conflict;
    return { ...unpack(stored.reply), headers: policy.replayHeaders };
  }

  /** Stores the reply of a call that did something, and holds its key until the returned function is called. */
  remember(request: WireRequest, reply: Reply): () => void {
    const policy = this.account.simulator.replays;
    const key = this.keyOf(request);
    if (!policy || key === undefined || (reply.status >= 400 && reply.status !== DECLINED)) return () => {};
    const expiresAt = this.account.now() + policy.lifetime;
    this.stored.put(key, { fingerprint: fingerprintOf(request), expiresAt, reply: pack(reply) });
    this.keysInUse.add(key);
    return () => this.keysInUse.delete(key);
  }

  forgetExpired(): void {
    for (const [key, { expiresAt }] of this.stored.entries()) {
      if (expiresAt > this.account.now()) return;
      this.stored.delete(key);
    }
  }

  private keyOf({ method, headers }: WireRequest): string | undefined {
    const header = this.account.simulator.replays?.header;
    return header && method !== 'GET' ? headers[header]?.toString() : undefined;
  }
}
