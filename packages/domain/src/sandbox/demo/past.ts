import { after, latest } from '@paggo/core/calendar';
import type { Merchant } from '@paggo/db';
import type { Deps, Simulators } from '../../platform/deps.ts';
import { createRateLimiter } from '../../platform/rate-limiter.ts';
import { simulatorsOf } from '../simulators.ts';

type Deed = () => Promise<unknown>;

export interface Due {
  at: Date;
  run: Deed;
}

/** Runs the real use cases at times gone by, in order, with no workflows and no webhooks. */
export class Past {
  readonly deps: Deps;
  readonly simulators: Simulators;
  private readonly agenda: Due[] = [];
  private readonly clockId: string;

  constructor(
    deps: Deps,
    readonly merchant: Merchant,
    public now: Date,
  ) {
    const simulators = simulatorsOf(deps);
    this.clockId = `${merchant.id}-past`;
    this.simulators = {
      ...simulators,
      createAccount: ({ id, gateway }) => simulators.createAccount({ id, gateway, clockId: this.clockId }),
    };
    this.deps = {
      ...deps,
      realNow: () => this.now,
      simulators: this.simulators,
      limiter: createRateLimiter({ redis: null, log: deps.log, enabled: false }),
    };
  }

  at(at: Date, run: Deed): void {
    const place = this.agenda.findIndex((planned) => planned.at > at);
    this.agenda.splice(place < 0 ? this.agenda.length : place, 0, { at, run });
  }

  later(milliseconds: number, run: Deed): void {
    this.at(after(this.now, Math.round(milliseconds)), run);
  }

  /** `nextTimer` gives what a workflow would wake up for next. */
  async runUntil(end: Date, nextTimer: () => Promise<Due | null>, stop: AbortSignal): Promise<void> {
    for (;;) {
      stop.throwIfAborted();
      const timer = await nextTimer();
      const [planned] = this.agenda;
      const next = timer && (!planned || timer.at <= planned.at) ? timer : this.agenda.shift();
      if (!next || next.at >= end) return;
      this.now = latest(this.now, next.at);
      await this.simulators.setClock(this.clockId, this.now);
      await next.run();
    }
  }
}
