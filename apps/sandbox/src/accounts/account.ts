import type { Collection, Journal } from '../state/journal.ts';
import type { Notice, Outbox } from '../webhooks/outbox.ts';
import { Replays } from '../wire/replays.ts';
import type { Keys, Simulator } from '../wire/simulator.ts';
import { Faults, type Struck } from './faults.ts';
import { Ledger } from './ledger.ts';

export interface AccountRecord extends Keys {
  id: string;
  gateway: string;
  clockId: string;
  webhookUrl?: string;
}

/** What all accounts of one sandbox share. */
export interface Surroundings {
  journal: Journal;
  outbox: Outbox;
  origin(): string;
}

/** One merchant's account at one gateway. Its records are its own, so another account's token is unknown. */
export class Account {
  readonly ledger: Ledger;
  readonly faults: Faults;
  readonly replays: Replays;

  constructor(
    public record: AccountRecord,
    readonly simulator: Simulator,
    private readonly clockOffsets: Collection<number>,
    private readonly surroundings: Surroundings,
  ) {
    this.ledger = new Ledger(this, this.collection('charges'));
    this.faults = new Faults(this.collection('faults'));
    this.replays = new Replays(this, this.collection('replays'));
  }

  get id(): string {
    return this.record.id;
  }

  /** The sandbox's address, for links in replies. */
  get origin(): string {
    return this.surroundings.origin();
  }

  /** Business time, in milliseconds. */
  now(): number {
    return Date.now() + (this.clockOffsets.get(this.record.clockId) ?? 0);
  }

  /** Brings everything that follows the clock up to date. */
  catchUp(): void {
    this.ledger.runTimers();
    this.replays.forgetExpired();
  }

  key(name: string): string {
    const key = this.record.credentials[name] ?? this.record.privateKeys?.[name];
    if (key === undefined) throw new Error(`A ${this.record.gateway} account has no key named ${name}.`);
    return key;
  }

  collection<T>(kind: string): Collection<T> {
    return this.surroundings.journal.collection(`${kind}/${this.id}`);
  }

  notify(notices: Notice[], faults: Struck = {}): void {
    if (faults['webhook-lost'] || !this.record.webhookUrl) return;
    const heldBack = this.collection<Notice[]>('late-webhooks');
    const late = heldBack.get('all') ?? [];
    const newestFirst = [...notices, ...(faults['webhook-repeat'] ? notices : []), ...late];
    if (faults['webhook-late']) {
      heldBack.put('all', newestFirst);
      return;
    }
    if (late.length > 0) heldBack.delete('all');
    for (const notice of newestFirst) this.surroundings.outbox.add(this.id, notice);
  }
}
