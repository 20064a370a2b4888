import type { DayRange } from '@paggo/core/day-range';
import { rate } from '@paggo/core/metrics';
import type { Gateway, OfferKind } from '@paggo/db';
import { type Ledger, sumOf, totalsIn } from './tallies.ts';

/** The checkouts opened in a period, by how far they have got since. */
export interface Funnel {
  visited: number;
  identified: number;
  submitted: number;
  paid: number;
  conversion: number | null;
}

export async function funnelIn(ledger: Ledger, range: DayRange): Promise<Funnel> {
  const steps = await totalsIn(ledger, 'funnel', range);
  const visited = sumOf(steps, 'count');
  const paid = sumOf(steps, 'count', 'PAID');
  const submitted = paid + sumOf(steps, 'count', 'SUBMITTED');
  const identified = submitted + sumOf(steps, 'count', 'IDENTIFIED');
  return { visited, identified, submitted, paid, conversion: rate(paid, visited) };
}

export interface CountryCount {
  country: string | null;
  customers: number;
}

/** Those whose first purchase or trial fell in the period. */
export async function newCustomersIn(ledger: Ledger, range: DayRange): Promise<CountryCount[]> {
  const totals = await totalsIn(ledger, 'customers', range);
  return totals.map(({ label, count }) => ({ country: label || null, customers: count }));
}

export interface GatewayPerformance {
  id: string;
  name: string;
  gateway: Gateway;
  attempts: number;
  approved: number;
  declined: number;
  unavailable: number;
  approvalRate: number | null;
  latencyMs: number | null;
}

/** Approval counts cards only: a Pix that nobody pays says nothing of its gateway. */
export async function gatewayPerformanceIn(ledger: Ledger, range: DayRange): Promise<GatewayPerformance[]> {
  const [attempts, latencies, accounts] = await Promise.all([
    totalsIn(ledger, 'attempts', range),
    totalsIn(ledger, 'latency', range),
    ledger.db.gatewayAccount.findMany({
      where: { merchantId: ledger.merchantId },
      select: { id: true, name: true, gateway: true },
      orderBy: [{ priority: 'asc' }, { id: 'asc' }],
    }),
  ]);
  return accounts.flatMap((account) => {
    const own = attempts.filter(({ label }) => label === account.id);
    if (own.length === 0) return [];
    const approved = sumOf(own, 'count', 'CARD APPROVED');
    const declined = sumOf(own, 'count', 'CARD DECLINED');
    const unavailable = sumOf(own, 'count', 'CARD UNAVAILABLE');
    const latency = latencies.find(({ label }) => label === account.id);
    return {
      ...account,
      attempts: sumOf(own, 'count'),
      approved,
      declined,
      unavailable,
      approvalRate: rate(approved, approved + declined + unavailable),
      latencyMs: latency ? Math.round(latency.amount / latency.count) : null,
    };
  });
}

export interface OfferResult {
  kind: OfferKind;
  productName: string;
  offeredName: string;
  shown: number;
  taken: number;
  takeRate: number | null;
  gross: number;
}

/** An edit makes a new offer, so those of one kind between the same two products are reported as one. */
export async function offerResultsIn(ledger: Ledger, range: DayRange): Promise<OfferResult[]> {
  const totals = await totalsIn(ledger, 'offers', range);
  const offers = await ledger.db.offer.findMany({
    where: { id: { in: totals.map(({ label }) => label) }, currency: ledger.currency },
    include: { product: { select: { name: true } }, offeredProduct: { select: { name: true } } },
    orderBy: [{ kind: 'asc' }, { id: 'asc' }],
  });
  const placeOf = (offer: (typeof offers)[number]): string =>
    `${offer.kind} ${offer.productId} ${offer.offeredProductId}`;
  const places = new Map(offers.map((offer) => [placeOf(offer), offer]));

  return [...places].map(([place, { kind, product, offeredProduct }]) => {
    const ids = offers.filter((offer) => placeOf(offer) === place).map(({ id }) => id);
    const own = totals.filter(({ label }) => ids.includes(label));
    const shown = sumOf(own, 'count', 'shown');
    const taken = sumOf(own, 'count', 'taken');
    const names = { productName: product.name, offeredName: offeredProduct.name };
    return { kind, ...names, shown, taken, takeRate: rate(taken, shown), gross: sumOf(own, 'amount') };
  });
}
