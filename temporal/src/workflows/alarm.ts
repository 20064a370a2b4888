import { condition, defineSignal, setHandler } from '@temporalio/workflow';

/** Says only that Postgres has changed, or that a sandbox clock has moved. */
export const wakeSignal = defineSignal('wake');

/** A durable timer that a wake signal can cut short. */
export class Alarm {
  woken = false;

  constructor() {
    setHandler(wakeSignal, () => {
      this.woken = true;
    });
  }

  /** Runs something that reads Postgres. A signal that comes meanwhile may have been missed by it, so it still counts. */
  read<Result>(activity: () => Promise<Result>): Promise<Result> {
    this.woken = false;
    return activity();
  }

  /** Without a time, it waits for a signal alone. */
  async sleep(until: { wakeAt: number; summary: string } | null): Promise<void> {
    if (!until) return condition(() => this.woken);
    const remaining = until.wakeAt - Date.now();
    if (remaining > 0 && !this.woken)
      await condition(() => this.woken, remaining, { summary: until.summary });
  }
}
