import type { GatewayAccount } from '@paggo/db';
import { z } from 'zod';
import type { MerchantActor } from '../accounts/actor.ts';
import { findAccount } from '../gateways/manage-accounts.ts';
import type { Deps } from '../platform/deps.ts';
import { line, optional, parseInput, wholeNumber } from '../platform/input.ts';
import { notFound, refuseField } from '../platform/refusal.ts';
import { simulatorsOf } from './simulators.ts';

/** A simulator knows each by the same words, in lower case and with hyphens. */
export const FAULTS = [
  'DECLINE_SOFT',
  'DECLINE_HARD',
  'AUTHENTICATION_REQUIRED',
  'UNAVAILABLE',
  'OUTAGE',
  'DROP_BEFORE_CHARGE',
  'DROP_AFTER_CHARGE',
  'ERROR_AFTER_CHARGE',
  'SLOW',
  'WEBHOOK_EARLY',
  'WEBHOOK_REPEAT',
  'WEBHOOK_LOST',
] as const;
type Fault = (typeof FAULTS)[number];

export interface ArmedFault {
  fault: Fault;
  times: number;
}

function wireName(fault: Fault): string {
  return fault.toLowerCase().replaceAll('_', '-');
}

async function simulatedAccount(deps: Deps, actor: MerchantActor, raw: unknown): Promise<GatewayAccount> {
  const account = await findAccount(deps.db, actor, raw);
  if (account.environment === 'SIMULATOR') return account;
  throw refuseField('NOT_SIMULATED', 'gatewayAccountId', 'This account is not a simulated one.');
}

export async function armedFaults(deps: Deps, accountId: string): Promise<ArmedFault[]> {
  const armed = await simulatorsOf(deps).faults(accountId);
  return FAULTS.flatMap((fault) => {
    const times = armed.find((each) => each.fault === wireName(fault))?.times;
    return times ? [{ fault, times }] : [];
  });
}

const faultInput = z.object({ fault: z.enum(FAULTS), times: optional(wholeNumber(0, 1000)) });

export async function setFault(deps: Deps, actor: MerchantActor, raw: unknown): Promise<GatewayAccount> {
  const simulators = simulatorsOf(deps);
  const { fault, times } = parseInput(faultInput, raw);
  const account = await simulatedAccount(deps, actor, raw);
  await simulators.setFault(account.id, { fault: wireName(fault), times: times ?? 1 });
  return account;
}

export async function payOpenCharge(deps: Deps, actor: MerchantActor, raw: unknown): Promise<GatewayAccount> {
  const simulators = simulatorsOf(deps);
  const { chargeId } = parseInput(z.object({ chargeId: line(200) }), raw);
  const account = await simulatedAccount(deps, actor, raw);
  const open = await simulators.openCharges(account.id);
  if (!open.some(({ id }) => id === chargeId)) throw notFound('chargeId', 'open Pix or boleto');
  await simulators.payCharge(account.id, chargeId);
  return account;
}
