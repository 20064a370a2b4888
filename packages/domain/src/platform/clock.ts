import { after } from '@paggo/core/calendar';
import type { Merchant } from '@paggo/db';
import type { Deps } from './deps.ts';

export type MerchantClock = Pick<Merchant, 'clockOffsetMs' | 'clockHeldAt' | 'clockHeldUntil'>;

/** Business time. On a live installation the offset is always zero. */
export function merchantNow(deps: Pick<Deps, 'realNow'>, clock: MerchantClock): Date {
  const real = deps.realNow();
  if (clock.clockHeldAt && clock.clockHeldUntil && real < clock.clockHeldUntil) return clock.clockHeldAt;
  return after(real, Number(clock.clockOffsetMs));
}

/** The real time, in milliseconds, at which the merchant's clock will show `at`. */
export function realTimeOf(deps: Pick<Deps, 'realNow'>, clock: MerchantClock, at: Date): number {
  return deps.realNow().getTime() + at.getTime() - merchantNow(deps, clock).getTime();
}
