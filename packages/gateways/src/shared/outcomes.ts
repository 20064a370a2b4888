import type { DeclineClass, DeclineReason } from '@paggo/core/vocabulary';
import type {
  Approved,
  CardDetails,
  Declined,
  Finding,
  Outcome,
  PendingAction,
  SaveCardRequest,
  StoredCard,
} from '../port.ts';
import { unavailable, unknown } from './fault.ts';

export type Verdict = readonly [DeclineClass, DeclineReason];

/** What a code that we do not know means. The retry caps keep it safe. */
export const SOFT: Verdict = ['SOFT', 'generic'];
export const HARD: Verdict = ['HARD', 'not_allowed'];
export const BAD_DATA: Verdict = ['BAD_DATA', 'invalid_data'];
export const AUTHENTICATE: Verdict = ['AUTHENTICATE', 'authentication_required'];

/** Each row is a verdict and the gateway's codes for it, separated by spaces. */
export function declineTable(rows: [Verdict, string][]): ReadonlyMap<string, Verdict> {
  return new Map(
    rows.flatMap(([verdict, codes]) => codes.split(' ').map((code) => [code, verdict] as const)),
  );
}

export function declined(
  [declineClass, reason]: Verdict,
  rawCode: string,
  known: Partial<Pick<Declined, 'gatewayId' | 'networkCode' | 'adviceCode'>> = {},
): Declined {
  const { gatewayId = null, networkCode = null, adviceCode = null } = known;
  return { kind: 'declined', gatewayId, class: declineClass, reason, rawCode, networkCode, adviceCode };
}

export function pending(gatewayId: string, action: PendingAction = { type: 'review' }): Outcome {
  return { kind: 'pending', gatewayId, action };
}

export const CLOSED = { kind: 'closed' } as const;
export const ABSENT = { kind: 'absent' } as const;

/** An approved card check. Where the gateway keeps no object for one, it goes by our own id. */
export function cardChecked(
  { paymentId, currency }: Pick<SaveCardRequest, 'paymentId' | 'currency'>,
  card: CardDetails | null,
  storedCard: StoredCard,
): Approved {
  return {
    kind: 'approved',
    gatewayId: paymentId,
    amount: { amount: 0, currency },
    refunded: 0,
    disputes: [],
    card,
    storedCard,
  };
}

/** What the reply to a charge means, when it is read like a look-up. */
export function asOutcome(finding: Finding): Outcome {
  if (finding.kind === 'closed')
    return unavailable('outage', 'The gateway closed the payment without charging it.');
  return finding.kind === 'absent' ? unknown('The reply did not show the charge.') : finding;
}

const LIVELIEST_FIRST: Finding['kind'][] = ['approved', 'pending', 'unknown', 'declined', 'closed'];

/** References are not unique at a gateway, so the object that holds money speaks for the payment. */
export function liveliest(findings: Finding[]): Finding {
  return LIVELIEST_FIRST.flatMap((kind) => findings.filter((finding) => finding.kind === kind))[0] ?? ABSENT;
}

const BRAND_NAMES = new Map([
  ['master', 'mastercard'],
  ['american express', 'amex'],
  ['americanexpress', 'amex'],
]);

type DatePart = string | number | null | undefined;

export function cardDetails(
  brand: string | null | undefined,
  last4: string | null | undefined,
  month?: DatePart,
  year?: DatePart,
): CardDetails {
  const name = brand?.toLowerCase() ?? 'card';
  const expYear = Number(year) || null;
  return {
    brand: BRAND_NAMES.get(name) ?? name,
    last4: last4?.slice(-4) ?? '',
    expMonth: Number(month) || null,
    expYear: expYear && expYear < 100 ? 2000 + expYear : expYear,
  };
}
