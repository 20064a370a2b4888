import { addDays, after, dateIn, HOUR, startOfDate } from '@paggo/core/calendar';
import { watchPayment } from '../../payments/watch-payment.ts';
import { newSecret } from '../../platform/ids.ts';
import { followCart } from '../../recovery/follow-cart.ts';
import { watchRefund } from '../../refunds/watch-refund.ts';
import { COUPONS } from './academy.ts';
import { buy, CARDS, leave, type Wish } from './buyers.ts';
import type { Due } from './past.ts';
import { madeUpPerson } from './people.ts';
import type { Scene } from './scene.ts';
import { takeDueStep } from './subscribers.ts';

const BUYERS_A_DAY = { first: 1, last: 6.5 };
const LEAVERS_PER_BUYER = 0.45;
const ONLOOKERS_PER_BUYER = 7;
const LAUNCH = { fromDaysAgo: 13, toDaysAgo: 10, boost: 1.8, campaign: 'course-launch' };
const DISPUTED_DAYS_AGO = 3;
const WEEKEND = [0, 6];

function planDay(scene: Scene, daysAgo: number, days: number): void {
  const { past, academy, chance } = scene;
  const { id: merchantId, timezone, createdAt: end } = past.merchant;
  const { course, handbook, club, plus, yearly } = academy.products;
  const date = dateIn(addDays(end, -daysAgo, timezone), timezone);
  const dawn = startOfDate(date, timezone);
  const isLaunch = daysAgo <= LAUNCH.fromDaysAgo && daysAgo >= LAUNCH.toDaysAgo;
  const trend = BUYERS_A_DAY.last - (BUYERS_A_DAY.last - BUYERS_A_DAY.first) * Math.sqrt(daysAgo / days);
  const rhythm = WEEKEND.includes(new Date(date).getUTCDay()) ? 0.8 : 1;
  const buyers = trend * rhythm * (isLaunch ? LAUNCH.boost : 1) * chance.between(0.85, 1.2);
  const moments = (count: number): Date[] =>
    Array.from({ length: Math.round(count) }, (_, place) =>
      after(dawn, Math.round(((place + chance.between(0, 1)) / Math.round(count)) * 24 * HOUR)),
    );

  let people = daysAgo * 100;
  function newWish(): Wish {
    const product = chance.weighted([
      [isLaunch ? 150 : 52, course],
      [33, handbook],
      [9, club],
      [3, plus],
      [3, yearly],
    ]);
    const usualCode = chance.happens(12) ? COUPONS.welcome : null;
    return {
      person: madeUpPerson(chance, people++, isLaunch ? LAUNCH.campaign : null),
      product,
      couponCode: isLaunch && product === course ? COUPONS.launch : usualCode,
      card: chance.happens(7) ? CARDS.declined : CARDS.good,
    };
  }

  for (const at of moments(buyers)) past.at(at, () => buy(scene, newWish()));
  for (const at of moments(buyers * LEAVERS_PER_BUYER)) past.at(at, () => leave(scene, newWish()));
  if (daysAgo === DISPUTED_DAYS_AGO)
    past.at(dawn, () =>
      buy(scene, { ...newWish(), product: handbook, couponCode: null, card: CARDS.disputed }),
    );
  const visits = moments(buyers * ONLOOKERS_PER_BUYER).filter((at) => at < end);
  const data = visits.map((createdAt) => ({
    id: newSecret('cs'),
    merchantId,
    productId: course.id,
    locale: 'pt',
    createdAt,
  }));
  past.at(dawn, () => past.deps.db.checkoutSession.createMany({ data }));
}

/** An open Pix or boleto is left alone until it expires: the story itself says when one is paid. */
async function nextTimer(scene: Scene): Promise<Due | null> {
  const { deps, merchant } = scene.past;
  const [due] = await deps.db.$queryRaw<{ kind: string; id: string; at: Date; step: string | null }[]>`
    SELECT w.kind, w.id, greatest(w.due_at, (SELECT expires_at FROM payments WHERE id = w.id)) AS at,
      (SELECT next_step FROM subscriptions WHERE id = w.id) AS step
    FROM due_work w
    WHERE w.merchant_id = ${merchant.id} AND w.kind IN ('subscription', 'payment', 'refund', 'cart-recovery')
    ORDER BY at, id LIMIT 1`;
  if (!due) return null;
  const { kind, id, at, step } = due;
  if (step) return { at, run: () => takeDueStep(scene, id, step) };
  const look = { payment: watchPayment, refund: watchRefund }[kind] ?? followCart;
  return { at, run: () => look(deps, id) };
}

/** A school that grows, with a launch near the end. It runs up to the moment that the merchant was made. */
export async function tellStory(scene: Scene, days: number, stop: AbortSignal): Promise<void> {
  for (let daysAgo = days - 1; daysAgo >= 0; daysAgo--) planDay(scene, daysAgo, days);
  await scene.past.runUntil(scene.past.merchant.createdAt, () => nextTimer(scene), stop);
}
