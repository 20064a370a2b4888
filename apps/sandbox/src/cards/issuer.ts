import type { Account } from '../accounts/account.ts';
import type { Decline, Verdict } from '../accounts/charge.ts';
import type { Struck } from '../accounts/faults.ts';
import { type Card, hasExpired } from './card.ts';

interface Circumstances {
  faults: Struck;
  /** A card check, which takes no money. */
  isCheck?: boolean;
  /** The buyer is present, and the gateway can show them a 3-D Secure challenge. */
  canChallenge?: boolean;
  /** The merchant asked for a challenge. */
  wantsChallenge?: boolean;
  /** The buyer passed 3-D Secure for this payment (`now`), or when the card was saved (`earlier`). */
  authenticated?: 'now' | 'earlier';
}

function declineOf(account: Account, card: Card, { faults, isCheck }: Circumstances): Decline | undefined {
  const { declines } = account.simulator;
  const { decline, passesCheck } = card.behaviour;
  if (faults['decline-hard']) return { code: declines.hard, advice: faults['decline-hard'].advice };
  if (faults['decline-soft']) return { code: declines.soft, advice: faults['decline-soft'].advice };
  if (hasExpired(card, account.now())) return { code: declines.expired };
  return decline && !(isCheck && passesCheck) ? { code: decline } : undefined;
}

function needsChallenge(card: Card, { faults, authenticated, wantsChallenge }: Circumstances): boolean {
  if (authenticated === 'now') return false;
  const { challenge } = card.behaviour;
  if (faults['authentication-required'] || wantsChallenge || challenge === 'always') return true;
  return challenge === 'until-set-up' && !authenticated;
}

/** What the card's bank answers. */
export function askIssuer(account: Account, card: Card, circumstances: Circumstances): Verdict {
  const decline = declineOf(account, card, circumstances);
  if (decline) return { status: 'declined', decline };
  if (needsChallenge(card, circumstances)) {
    return circumstances.canChallenge
      ? { status: 'pending', awaits: 'challenge' }
      : { status: 'declined', decline: { code: account.simulator.declines.authenticationRequired } };
  }
  return card.behaviour.review && !circumstances.isCheck
    ? { status: 'pending', awaits: 'review' }
    : { status: 'paid' };
}
