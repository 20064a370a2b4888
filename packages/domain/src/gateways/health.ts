import { delayAfter, HEALTH_PROBE } from '@paggo/core/backoff';
import { after, latest, MINUTE } from '@paggo/core/calendar';
import { HEALTH_WINDOW, isHealthy } from '@paggo/core/health';
import type { GatewayAccount, Merchant } from '@paggo/db';
import type { Outcome } from '@paggo/gateways/port';
import { change } from '../platform/change.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { lookAgain, type NextLook } from '../platform/work.ts';
import { adapterFor } from './connection.ts';

/** A decline is the gateway at work, and a request that it rejects may be one buyer's doing. */
function isFault(outcome: Outcome): boolean {
  return (
    outcome.kind === 'unknown' || (outcome.kind === 'unavailable' && outcome.cause !== 'rejected_request')
  );
}

function minuteOf(instant: Date): Date {
  return new Date(Math.floor(instant.getTime() / MINUTE) * MINUTE);
}

/** Adds one result to the account's run, changes its health if that decides it, and gives the next probe's time. */
function judgeHealth(
  deps: Deps,
  merchant: Merchant,
  accountId: string,
  failed: boolean,
): Promise<Date | null> {
  return change(deps, merchant, async ({ tx, now, emit, wake }) => {
    const account = await tx.gatewayAccount.update({
      where: { id: accountId },
      data: failed
        ? { consecutiveFailures: { increment: 1 }, consecutiveSuccesses: 0 }
        : { consecutiveSuccesses: { increment: 1 }, consecutiveFailures: 0 },
    });
    // Failures from before the last recovery do not count again.
    const since = latest(minuteOf(after(now, MINUTE - HEALTH_WINDOW)), account.healthChangedAt);
    const { _sum } = await tx.gatewayMinute.aggregate({
      where: { gatewayAccountId: accountId, minute: { gte: since } },
      _sum: { successes: true, failures: true },
    });
    const healthy = isHealthy(account, { successes: _sum.successes ?? 0, failures: _sum.failures ?? 0 });
    if (healthy && account.healthy) return null;

    // The longer it has been down, the less often it is asked.
    const downFor =
      failed && !account.healthy ? now.getTime() - (account.healthChangedAt ?? now).getTime() : 0;
    const nextProbeAt = healthy ? null : after(now, delayAfter(downFor, HEALTH_PROBE));
    const turned = healthy !== account.healthy;
    await tx.gatewayAccount.updateMany({
      where: { id: accountId },
      data: { healthy, nextProbeAt, ...(turned && { healthChangedAt: now, consecutiveSuccesses: 0 }) },
    });
    if (turned)
      emit({
        type: healthy ? 'gateway.healthy' : 'gateway.unhealthy',
        data: { gatewayAccountId: accountId },
      });
    if (turned || !failed) wake({ kind: 'gateway-health', id: accountId });
    return nextProbeAt;
  });
}

export async function recordCall(
  deps: Deps,
  merchant: Merchant,
  account: GatewayAccount,
  outcome: Outcome,
  latencyMs: number,
): Promise<void> {
  const failed = isFault(outcome);
  const [row] = await deps.db.$queryRaw<{ troubled: boolean }[]>`
    INSERT INTO gateway_minutes AS m (merchant_id, gateway_account_id, minute, successes, failures, latency_ms)
    VALUES (${merchant.id}, ${account.id}, ${minuteOf(merchantNow(deps, merchant))}, ${Number(!failed)}, ${Number(failed)}, ${latencyMs})
    ON CONFLICT (gateway_account_id, minute) DO UPDATE
    SET successes = m.successes + excluded.successes, failures = m.failures + excluded.failures,
        latency_ms = m.latency_ms + excluded.latency_ms
    RETURNING (SELECT NOT healthy OR consecutive_failures > 0 FROM gateway_accounts WHERE id = ${account.id}) AS troubled`;
  if (failed || row?.troubled) await judgeHealth(deps, merchant, account.id, failed);
}

/** An unhealthy account gets few payments, so its connection is tested until it recovers. */
export async function probeGateway(deps: Deps, accountId: string): Promise<NextLook> {
  const account = await deps.db.gatewayAccount.findUnique({
    where: { id: accountId },
    include: { merchant: true },
  });
  if (!account?.nextProbeAt) return null;
  const { merchant } = account;
  if (account.removedAt) {
    await deps.db.gatewayAccount.updateMany({ where: { id: accountId }, data: { nextProbeAt: null } });
    return null;
  }
  if (account.nextProbeAt > merchantNow(deps, merchant))
    return lookAgain(deps, merchant, account.nextProbeAt, 'Next probe');
  const result = await adapterFor(deps, account).testConnection();
  return lookAgain(
    deps,
    merchant,
    await judgeHealth(deps, merchant, accountId, result.kind !== 'ok'),
    'Next probe',
  );
}
