import { SECOND } from '../brazil/calendar.ts';
import type { Collection } from '../state/journal.ts';
import type { Account } from './account.ts';
import type { Change, Charge, ChargeTerms, Refund, Timer, Verdict } from './charge.ts';
import type { Struck } from './faults.ts';

const REVIEW_TIME = 2 * SECOND;

/** An account's record of the money it took. Every change to a charge passes here and is announced. */
export class Ledger {
  /** Charges with timers, so that the clock need not look through the rest. */
  private readonly timed = new Set<string>();
  private nextTimerAt = Number.POSITIVE_INFINITY;

  constructor(
    private readonly account: Account,
    private readonly charges: Collection<Charge>,
  ) {
    for (const charge of charges.all()) this.watch(charge);
  }

  get(id: string | undefined): Charge | undefined {
    return id === undefined ? undefined : this.charges.get(id);
  }

  /** Finds a charge by its own id, or the latest attempt of an intent or order. */
  find(id: string): Charge | undefined {
    return this.get(id) ?? this.charges.all().findLast((charge) => charge.parentId === id);
  }

  list(): Charge[] {
    return this.charges.all().filter((charge) => !charge.isCheck);
  }

  open(terms: ChargeTerms, verdict: Verdict, faults: Struck): Charge {
    const now = this.account.now();
    const charge: Charge = { ...terms, status: 'pending', refunds: [], createdAt: now, updatedAt: now };
    if (verdict.status !== 'pending') return this.settle(charge, verdict, faults);
    const review = verdict.awaits === 'review' ? terms.card?.behaviour.review : undefined;
    const timers = review && review !== 'open' ? [{ at: now + REVIEW_TIME, change: review }] : terms.timers;
    return this.record({ ...charge, ...verdict, timers, faults }, 'pending', faults);
  }

  settle(charge: Charge, verdict: Exclude<Verdict, { status: 'pending' }>, faults: Struck = {}): Charge {
    const now = this.account.now();
    const paid = verdict.status === 'paid';
    const disputed = paid && !charge.isCheck && charge.card?.behaviour.disputed;
    const timers: Timer[] | undefined = disputed
      ? [{ at: now + REVIEW_TIME, change: 'disputed' }]
      : undefined;
    const settled = { ...closed(charge), ...verdict, paidAt: paid ? now : undefined, timers };
    return this.record(settled, verdict.status, { ...charge.faults, ...faults });
  }

  endChallenge(charge: Charge, passed: boolean): Charge {
    if (passed) return this.settle({ ...charge, authenticated: true }, { status: 'paid' });
    const code = this.account.simulator.declines.authenticationFailed;
    return this.settle(charge, { status: 'declined', decline: { code } });
  }

  cancel(charge: Charge, change: 'cancelled' | 'expired' = 'cancelled'): Charge {
    return this.record(
      { ...closed(charge), status: 'cancelled', expired: change === 'expired' },
      change,
      charge.faults,
    );
  }

  refund(
    charge: Charge,
    amount: number,
    faults: Struck,
    notes: Refund['notes'] = {},
  ): { charge: Charge; refund: Refund } {
    const refund = {
      id: this.account.simulator.newId('refund'),
      amount,
      notes,
      createdAt: this.account.now(),
    };
    return {
      charge: this.record({ ...charge, refunds: [...charge.refunds, refund] }, 'refunded', faults),
      refund,
    };
  }

  /** Opens a dispute unless there is one, and closes it if an outcome is given. */
  dispute(charge: Charge, outcome?: 'won' | 'lost'): Charge {
    const dispute = charge.dispute ?? {
      id: this.account.simulator.newId('dispute'),
      status: 'open',
      createdAt: this.account.now(),
    };
    const opened = charge.dispute ? charge : this.record({ ...charge, dispute }, 'disputed');
    return outcome
      ? this.record({ ...opened, dispute: { ...dispute, status: outcome } }, 'dispute-closed')
      : opened;
  }

  runTimers(): void {
    const now = this.account.now();
    if (now < this.nextTimerAt) return;
    this.nextTimerAt = Number.POSITIVE_INFINITY;
    for (const id of this.timed) {
      let charge = this.get(id);
      while (charge?.timers?.[0] && charge.timers[0].at <= now) {
        charge = this.fire({ ...charge, timers: charge.timers.slice(1) }, charge.timers[0].change);
      }
      if (charge) this.watch(charge);
    }
  }

  private fire(charge: Charge, change: Timer['change']): Charge {
    switch (change) {
      case 'paid':
        return this.settle(charge, { status: 'paid' });
      case 'declined':
        return this.settle(charge, {
          status: 'declined',
          decline: { code: this.account.simulator.declines.soft },
        });
      case 'expired':
        return this.cancel(charge, 'expired');
      case 'overdue':
        return this.record(charge, 'overdue', charge.faults);
      case 'disputed':
        return this.dispute(this.charges.put(charge.id, charge));
    }
  }

  private record(changed: Charge, change: Change, faults: Struck = {}): Charge {
    const charge = this.charges.put(changed.id, { ...changed, updatedAt: this.account.now() });
    this.watch(charge);
    this.account.notify(this.account.simulator.onChange(this.account, charge, change), faults);
    return charge;
  }

  private watch(charge: Charge): void {
    const next = charge.timers?.[0];
    if (!next) {
      this.timed.delete(charge.id);
      return;
    }
    this.timed.add(charge.id);
    this.nextTimerAt = Math.min(this.nextTimerAt, next.at);
  }
}

function closed(charge: Charge): Charge {
  return { ...charge, awaits: undefined, timers: undefined, faults: undefined, expired: undefined };
}
