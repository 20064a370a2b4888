import { z } from 'zod';
import type { Collection } from '../state/journal.ts';
import type { Method } from './charge.ts';

/** These stop a call before it reaches the ledger. */
const BLOCKING = ['unavailable', 'drop-before-charge'] as const;
const ISSUER = ['decline-hard', 'decline-soft', 'authentication-required'] as const;
const REPLY = ['drop-after-charge', 'error-after-charge'] as const;
const WEBHOOK = ['webhook-early', 'webhook-late', 'webhook-repeat', 'webhook-lost'] as const;
/** These last until they are cleared. */
const STANDING = ['outage', 'replay-conflict'] as const;

const operationSchema = z.enum(['charge', 'refund', 'card-check']);

export const faultSchema = z.object({
  fault: z.enum([...BLOCKING, ...ISSUER, ...REPLY, ...WEBHOOK, ...STANDING, 'slow']),
  times: z.number().int().min(0).default(1),
  on: operationSchema.optional(),
  ms: z.number().int().min(0).max(600_000).optional(),
  advice: z
    .string()
    .regex(/^\d{2}$/, 'An advice code has two digits')
    .optional(),
});

export type Operation = z.infer<typeof operationSchema>;
export type Fault = z.infer<typeof faultSchema>;
type FaultName = Fault['fault'];
/** The faults that struck one call. */
export type Struck = Partial<Record<FaultName, Pick<Fault, 'ms' | 'advice'>>>;

export class Faults {
  constructor(private readonly armed: Collection<Fault>) {}

  list(): Fault[] {
    return this.armed.all();
  }

  set(fault: Fault): void {
    if (fault.times > 0) {
      const on = fault.on ?? 'charge';
      this.armed.put(`${on}/${fault.fault}`, { ...fault, on });
      return;
    }
    for (const on of fault.on ? [fault.on] : operationSchema.options)
      this.armed.delete(`${on}/${fault.fault}`);
  }

  isStanding(name: (typeof STANDING)[number]): boolean {
    return this.list().some(({ fault }) => fault === name);
  }

  /** Spends every fault that can show on this call. Of two that exclude each other, one waits its turn. */
  strike(on: Operation, method: Method): Struck {
    const firstOf = (names: readonly FaultName[]): FaultName[] =>
      names.filter((name) => this.armed.get(`${on}/${name}`)).slice(0, 1);
    const blocking = firstOf(BLOCKING);
    if (blocking.length > 0) return this.spend(on, [...blocking, 'slow']);
    const issuer = method === 'CARD' ? firstOf(ISSUER) : [];
    return this.spend(on, [...issuer, ...firstOf(REPLY), ...WEBHOOK, 'slow']);
  }

  /** For what happens without an API call, such as a buyer paying a Pix. */
  strikeWebhooks(on: Operation): Struck {
    return this.spend(on, WEBHOOK);
  }

  private spend(on: Operation, names: readonly FaultName[]): Struck {
    const struck: Struck = {};
    for (const name of names) {
      const key = `${on}/${name}`;
      const fault = this.armed.get(key);
      if (!fault) continue;
      struck[name] = { ms: fault.ms, advice: fault.advice };
      if (fault.times > 1) this.armed.put(key, { ...fault, times: fault.times - 1 });
      else this.armed.delete(key);
    }
    return struck;
  }
}
