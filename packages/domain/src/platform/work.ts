import { z } from 'zod';
import { type MerchantClock, realTimeOf } from './clock.ts';
import type { Deps } from './deps.ts';

/** Each kind has a workflow, and a branch in the `due_work` view. */
export const WORK_KINDS = [
  'subscription',
  'payment',
  'refund',
  'outbox',
  'gateway-webhook',
  'gateway-health',
  'webhook-endpoint',
  'cart-recovery',
  'ad-conversion',
  'import',
] as const;
export type WorkKind = (typeof WORK_KINDS)[number];

/** A record that a workflow looks after. */
export interface Work {
  kind: WorkKind;
  id: string;
}

export function workflowId({ kind, id }: Work): string {
  return `${kind}/${id}`;
}

export function workOf(workflow: string): Work {
  const [kind, id = ''] = workflow.split('/');
  return { kind: z.enum(WORK_KINDS).parse(kind), id };
}

/** When a workflow should look again, in real milliseconds, and what its timer should say. Null ends it. */
export type NextLook = { wakeAt: number; summary: string } | null;

export function lookAgain(deps: Deps, clock: MerchantClock, at: Date | null, summary: string): NextLook {
  return at && { wakeAt: realTimeOf(deps, clock, at), summary };
}
