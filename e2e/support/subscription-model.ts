const DAY = 86_400_000;
const RETRY_DAYS = [1, 3, 5, 7];
const CANCEL_DAY = 10;

function monthsAfter(instant, months) {
  const from = new Date(instant);
  const lastDay = new Date(Date.UTC(from.getUTCFullYear(), from.getUTCMonth() + months + 1, 0)).getUTCDate();
  return from.setUTCMonth(from.getUTCMonth() + months, Math.min(from.getUTCDate(), lastDay));
}

/** docs/billing.md for the trial plan in UTC, written without any of Paggo's code. */
export class SubscriptionModel {
  status = 'TRIALING';
  charges = [];
  paidCycles = 0;
  paidSinceAnchor = 0;
  cardWorks = true;
  cancelling = false;
  retriesLeft = [];

  constructor(now) {
    this.now = now;
    this.anchor = now + 7 * DAY;
  }

  get paidUntil() {
    return monthsAfter(this.anchor, this.paidSinceAnchor);
  }

  charge() {
    this.charges.push(`${this.cardWorks ? 'paid' : 'declined'} ${this.paidCycles === 0 ? 450 : 900}`);
    if (this.cardWorks) {
      this.status = 'ACTIVE';
      this.paidCycles++;
      this.paidSinceAnchor++;
    } else if (this.status !== 'PAST_DUE') {
      this.status = 'PAST_DUE';
      this.retriesLeft = RETRY_DAYS.map((day) => this.paidUntil + day * DAY);
    }
  }

  /** When something next happens by itself, and what. */
  next() {
    const end = () => {
      this.status = 'CANCELLED';
    };
    if (this.status === 'CANCELLED') return null;
    if (this.cancelling) return { at: this.paidUntil, run: end };
    if (this.status === 'PAUSED') return null;
    if (this.status !== 'PAST_DUE') return { at: this.paidUntil, run: () => this.charge(), bills: true };
    if (this.retriesLeft.length === 0) return { at: this.paidUntil + CANCEL_DAY * DAY, run: end };
    return { at: this.retriesLeft[0], run: () => this.retriesLeft.shift() && this.charge(), bills: true };
  }

  wait(time) {
    this.now += time;
    for (let due = this.next(); due && due.at <= this.now; due = this.next()) due.run();
  }

  pause() {
    this.status = 'PAUSED';
  }

  resume() {
    if (this.status !== 'PAUSED') return;
    this.status = this.paidCycles === 0 ? 'TRIALING' : 'ACTIVE';
    if (this.paidUntil <= this.now) [this.anchor, this.paidSinceAnchor] = [this.now, 0];
    this.wait(0);
  }

  cancel() {
    this.cancelling = true;
    this.wait(0);
  }

  undo() {
    this.cancelling = false;
  }

  goodCard() {
    this.cardWorks = true;
    if (this.status === 'PAST_DUE') this.charge();
  }

  badCard() {
    this.cardWorks = false;
    if (this.status === 'PAST_DUE') this.charge();
  }

  view() {
    const due = this.next();
    const nextDay = due?.bills ? new Date(due.at).toISOString().slice(0, 10) : null;
    return { status: this.status, nextDay, charges: this.charges };
  }
}
