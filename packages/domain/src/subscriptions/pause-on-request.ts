import { z } from 'zod';
import type { Actor } from '../accounts/actor.ts';
import type { Deps } from '../platform/deps.ts';
import { optional, parseInput } from '../platform/input.ts';
import { refuseField } from '../platform/refusal.ts';
import { subscriptionInput } from './cancel.ts';
import { pause, resume } from './pause.ts';
import { changeSubscription, refuseIfEnded } from './subscription-record.ts';
import { chargeIfDue } from './take-step.ts';

const pauseInput = subscriptionInput.extend({ resumeAt: optional(z.date()) });

export async function pauseSubscription(deps: Deps, actor: Actor, raw: unknown): Promise<string> {
  const { subscriptionId, resumeAt } = parseInput(pauseInput, raw);
  await changeSubscription(deps, actor, subscriptionId, async (change, subscription) => {
    refuseIfEnded(subscription);
    if (resumeAt && resumeAt <= change.now)
      throw refuseField('INVALID_INPUT', 'resumeAt', 'Choose a time in the future.');
    const alreadySo =
      subscription.status === 'PAUSED' && subscription.resumeAt?.getTime() === resumeAt?.getTime();
    if (!alreadySo) await pause(change, subscription, resumeAt);
  });
  return subscriptionId;
}

export async function resumeSubscription(deps: Deps, actor: Actor, raw: unknown): Promise<string> {
  const { subscriptionId } = parseInput(subscriptionInput, raw);
  await changeSubscription(deps, actor, subscriptionId, async (change, subscription) => {
    refuseIfEnded(subscription);
    if (subscription.status === 'PAUSED') await resume(change, subscription);
  });
  await chargeIfDue(deps, subscriptionId);
  return subscriptionId;
}
