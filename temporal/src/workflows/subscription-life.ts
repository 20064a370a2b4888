import type { StepKind } from '@paggo/core/lifecycle';
import { hasEnded, type SubscriptionStatus } from '@paggo/core/states';
import type { Standing } from '@paggo/domain/subscriptions/standing';
import { upsertSearchAttributes, workflowInfo } from '@temporalio/workflow';
import type { StepActivity } from '../activities.ts';
import { activities, stepActivity } from './activities.ts';
import { Alarm } from './alarm.ts';
import { MERCHANT, NEXT_CHARGE, STATUS } from './search-attributes.ts';

/** A subscription's standing in Postgres as last read, and the waiting between its steps. */
export class SubscriptionLife {
  private readonly id: string;
  private readonly alarm = new Alarm();
  private standing: Standing | null = null;

  constructor(id: string) {
    this.id = id;
  }

  get goesOn(): boolean {
    return this.standing !== null && !hasEnded(this.standing.status);
  }

  get paidCycles(): number {
    return this.standing?.paidCycles ?? 0;
  }

  get historyIsLong(): boolean {
    return workflowInfo().continueAsNewSuggested;
  }

  refresh(): Promise<void> {
    return this.learn(() => activities.readSubscription(this.id));
  }

  /** Takes each step as it falls due, until the status changes or a cycle is paid. */
  async during(status: SubscriptionStatus, steps: Partial<Record<StepKind, StepActivity>>): Promise<void> {
    const cycle = this.paidCycles;
    while (this.standing?.status === status && this.paidCycles === cycle && !this.historyIsLong) {
      const { step } = this.standing;
      const activity = step && steps[step.kind];
      await this.alarm.sleep(activity ? step : null);
      if (this.alarm.woken || !activity) await this.refresh();
      else await this.learn(() => stepActivity(activity, step.summary)(this.id));
    }
  }

  private async learn(activity: () => Promise<Standing | null>): Promise<void> {
    const before = this.standing;
    const standing = await this.alarm.read(activity);
    this.standing = standing;
    if (!standing || (standing.status === before?.status && standing.nextChargeAt === before.nextChargeAt))
      return;
    upsertSearchAttributes([
      { key: MERCHANT, value: standing.merchantId },
      { key: STATUS, value: standing.status },
      { key: NEXT_CHARGE, value: standing.nextChargeAt ? new Date(standing.nextChargeAt) : null },
    ]);
  }
}
