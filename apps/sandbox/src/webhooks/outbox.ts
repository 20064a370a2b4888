import { randomUUID } from 'node:crypto';
import type { Account } from '../accounts/account.ts';
import type { Log } from '../log.ts';
import type { Collection, Journal } from '../state/journal.ts';

/** A webhook as a simulator words it. It is signed anew for each try. */
export interface Notice {
  body: string;
  /** In place of the account's webhook address. */
  url?: string;
  query?: Record<string, string>;
}

export interface WebhookPolicy {
  headers(account: Account, notice: Notice): Record<string, string>;
  isAccepted(status: number): boolean;
  timeout: number;
  /** Real milliseconds before each further try. */
  retryWaits: number[];
}

interface Delivery extends Notice {
  accountId: string;
  failures: number;
  dueAt: number;
}

/** Lets the API's reply get there first, as it usually does. */
const FIRST_WAIT = 150;
/** The receiver tends to restart with the sandbox, and to be ready later. */
const WAIT_AFTER_RESTART = 3000;
const MOST_AT_ONCE = 8;
const LOOPBACK_HOSTS = ['localhost', '127.0.0.1', '[::1]'];

/** Delivers webhooks at least once, across restarts. */
export class Outbox {
  private readonly deliveries: Collection<Delivery>;
  private readonly timers = new Map<string, NodeJS.Timeout>();
  private readonly due = new Set<string>();
  private readonly inFlight = new Set<AbortController>();
  private closed = false;

  constructor(
    private readonly journal: Journal,
    private readonly accountOf: (id: string) => Account,
    private readonly log?: Log,
  ) {
    this.deliveries = journal.collection('webhooks');
    for (const [id, { dueAt }] of this.deliveries.entries()) {
      this.schedule(id, Math.max(dueAt - Date.now(), WAIT_AFTER_RESTART));
    }
  }

  add(accountId: string, notice: Notice): void {
    const id = randomUUID();
    this.deliveries.put(id, { ...notice, accountId, failures: 0, dueAt: Date.now() + FIRST_WAIT });
    this.schedule(id, FIRST_WAIT);
  }

  /** Makes the first try of an account's waiting webhooks now, in order, and waits for the answers. */
  async sendFresh(accountId: string): Promise<void> {
    const fresh = [...this.timers.keys()].filter((id) => {
      const delivery = this.deliveries.get(id);
      return delivery?.accountId === accountId && delivery.failures === 0;
    });
    for (const id of fresh) this.unschedule(id);
    for (const id of fresh) await this.send(id);
  }

  close(): void {
    this.closed = true;
    for (const id of this.timers.keys()) this.unschedule(id);
    for (const request of this.inFlight) request.abort();
  }

  private schedule(id: string, wait: number): void {
    if (this.closed) return;
    const timer = setTimeout(() => {
      this.timers.delete(id);
      this.due.add(id);
      this.sendDue();
    }, wait);
    this.timers.set(id, timer);
  }

  private unschedule(id: string): void {
    clearTimeout(this.timers.get(id));
    this.timers.delete(id);
  }

  private sendDue(): void {
    for (const id of this.due) {
      if (this.inFlight.size >= MOST_AT_ONCE) return;
      this.due.delete(id);
      this.send(id).catch((error) =>
        this.log?.error({ err: error }, 'A simulated webhook could not be sent'),
      );
    }
  }

  private async send(id: string): Promise<void> {
    const delivery = this.deliveries.get(id);
    if (!delivery || this.closed) return;
    this.journal.flush();
    const account = this.accountOf(delivery.accountId);
    const accepted = await this.post(account, delivery);
    if (this.closed) return;
    const wait = account.simulator.webhooks.retryWaits[delivery.failures];
    if (accepted || wait === undefined) {
      if (!accepted)
        this.log?.warn({ account: account.id }, 'A simulated webhook was given up after its last try');
      this.deliveries.delete(id);
    } else {
      this.deliveries.put(id, { ...delivery, failures: delivery.failures + 1, dueAt: Date.now() + wait });
      this.schedule(id, wait);
    }
    this.sendDue();
  }

  private async post(account: Account, notice: Notice): Promise<boolean> {
    const url = destinationOf(account, notice);
    if (!url) return false;
    const policy = account.simulator.webhooks;
    const headers = { 'content-type': 'application/json', ...policy.headers(account, notice) };
    const request = new AbortController();
    const timeout = setTimeout(() => request.abort(), policy.timeout);
    this.inFlight.add(request);
    try {
      const response = await fetch(url, {
        method: 'POST',
        headers,
        body: notice.body,
        redirect: 'manual',
        signal: request.signal,
      });
      await response.arrayBuffer();
      return policy.isAccepted(response.status);
    } catch {
      return false;
    } finally {
      clearTimeout(timeout);
      this.inFlight.delete(request);
    }
  }
}

/** An address that came in an API call is followed only to this machine or to the account's own receiver. */
function destinationOf({ record }: Account, notice: Notice): URL | undefined {
  if (!record.webhookUrl) return undefined;
  const url = new URL(notice.url ?? record.webhookUrl);
  for (const [name, value] of Object.entries(notice.query ?? {})) url.searchParams.set(name, value);
  return url.origin === new URL(record.webhookUrl).origin || LOOPBACK_HOSTS.includes(url.hostname)
    ? url
    : undefined;
}

export function isSuccess(status: number): boolean {
  return status >= 200 && status < 300;
}
