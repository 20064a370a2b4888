import type { Prisma, Product, Subscription } from '@paggo/db';
import type { Actor } from '../accounts/actor.ts';
import type { Deps } from '../platform/deps.ts';

type CurrentPlan = Pick<Product, 'cycle' | 'currency' | 'totalCycles'> & { productId: string };

/** Why a subscription on one plan can never move to this product, if it cannot. */
export function planObstacle(from: CurrentPlan, to: Product): string | null {
  if (!from.cycle || !to.cycle) return 'A plan change is between two subscription products.';
  if (to.id === from.productId) return 'Choose a different plan.';
  if (to.currency !== from.currency) return `The other plan must be in ${from.currency} too.`;
  if (from.totalCycles !== null || to.totalCycles !== null)
    return 'A plan with a fixed number of cycles cannot be changed to or from.';
  return null;
}

/** A merchant may choose any plan. A buyer gets those that the merchant listed, while they are on sale. */
export function mayChoose(actor: Actor, current: Pick<Product, 'changesTo'>, to: Product): boolean {
  return actor.kind !== 'buyer' || (to.active && current.changesTo.includes(to.id));
}

export async function plansFor(
  { db }: Deps,
  actor: Actor,
  subscription: Subscription,
  query: { include?: Prisma.ProductInclude },
): Promise<Product[]> {
  // Prisma makes one statement of a list's `findUnique`s.
  const [current, plans] = await Promise.all([
    db.product.findUnique({ where: { id: subscription.productId } }),
    db.merchant
      .findUnique({ where: { id: subscription.merchantId } })
      .products({ ...query, where: { cycle: { not: null } }, orderBy: [{ price: 'asc' }, { id: 'asc' }] }),
  ]);
  return (plans ?? []).filter(
    (plan) => current && !planObstacle(subscription, plan) && mayChoose(actor, current, plan),
  );
}
