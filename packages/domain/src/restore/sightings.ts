import { setTimeout as sleep } from 'node:timers/promises';
import { after, DAY, HOUR, SECOND } from '@paggo/core/calendar';
import type { GatewayAccount, Merchant, Payment } from '@paggo/db';
import type { Finding, ListedPayment, PaymentRef, TimeSpan } from '@paggo/gateways/port';
import { adapterFor } from '../gateways/connection.ts';
import { isPaymentId } from '../payments/payment-id.ts';
import type { Deps } from '../platform/deps.ts';
import { Refusal } from '../platform/refusal.ts';

const CENTURY = 36_500 * DAY;
const PAUSE = 20 * SECOND;

/** A payment of ours, as a gateway lists it. */
export interface Sighting extends ListedPayment {
  account: GatewayAccount;
}

export interface Survey {
  sightings: Sighting[];
  /** Accounts that may have taken money without our seeing it. */
  unlisted: GatewayAccount[];
  /** The ids of accounts that have failed to answer, and are not waited for again. */
  silent: Set<string>;
  /** An account that fails counts as unlisted, instead of stopping the restore. */
  byHand: boolean;
}

function unanswered(account: GatewayAccount, message: string): Refusal {
  return new Refusal('GATEWAY_UNAVAILABLE', `${account.name} (${account.id}) did not answer: ${message}`);
}

/** Simulators keep the merchant's time, which may have been moved far on since the backup. Gateways keep real time. */
function spanAt(deps: Deps, merchant: Merchant, account: GatewayAccount, since: Date): TimeSpan {
  return account.environment === 'SIMULATOR'
    ? { since, until: after(since, CENTURY) }
    : { since: after(since, -Number(merchant.clockOffsetMs)), until: after(deps.realNow(), HOUR) };
}

/** Asks each account what it was sent since then. */
export async function survey(deps: Deps, merchant: Merchant, since: Date, byHand: boolean): Promise<Survey> {
  const found: Survey = { sightings: [], unlisted: [], silent: new Set(), byHand };
  const accounts = await deps.db.gatewayAccount.findMany({
    where: { merchantId: merchant.id, OR: [{ removedAt: null }, { removedAt: { gte: since } }] },
  });
  for (const account of accounts) {
    const listing = await adapterFor(deps, account).listPayments?.(spanAt(deps, merchant, account, since));
    if (listing && listing.kind !== 'listed') found.silent.add(account.id);
    if (listing?.kind === 'listed') {
      for (const payment of listing.payments) {
        if (isPaymentId(payment.paymentId)) found.sightings.push({ ...payment, account });
      }
    } else if (account.enabled && !account.removedAt) {
      if (listing && !byHand) throw unanswered(account, listing.message);
      found.unlisted.push(account);
    }
  }
  return found;
}

/** Gives an unknown finding only by hand. A large restore can outrun a limit by the minute, so it waits that long. */
export async function readPayment(
  deps: Deps,
  survey: Survey,
  account: GatewayAccount,
  payment: PaymentRef,
): Promise<Finding> {
  const read = (): Promise<Finding> => adapterFor(deps, account).lookUp(payment);
  let finding = await read();
  for (let pauses = 0; finding.kind === 'unknown' && pauses < 3 && !survey.silent.has(account.id); pauses++) {
    await sleep(PAUSE);
    finding = await read();
  }
  if (finding.kind !== 'unknown') return finding;
  if (!survey.byHand) throw unanswered(account, finding.message);
  survey.silent.add(account.id);
  if (!survey.unlisted.some(({ id }) => id === account.id)) survey.unlisted.push(account);
  return finding;
}

export function isUnlisted({ unlisted }: Survey, { gatewayAccountId }: Payment): boolean {
  return unlisted.some(({ id }) => id === gatewayAccountId);
}
