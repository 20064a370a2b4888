import type { ResultOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { Badge } from '../components/badge.tsx';
import { graphql } from '../graphql.ts';
import { useFormat } from '../language/format.ts';
import { useTexts } from '../language/texts.ts';
import { useViewer } from '../shell/viewer.ts';
import { texts } from './texts.ts';

export const COUPON = graphql(`
  fragment ShownCoupon on Coupon @_unmask {
    id code percentOff cycles maxUses maxUsesPerCustomer usedCount productIds validFrom validUntil active
    amountOff { amount currency }
    revenue { amount currency }
  }
`);
export type Coupon = ResultOf<typeof COUPON>;

function standingOf(
  { active, validFrom, validUntil, maxUses, usedCount }: Coupon,
  now: string,
): keyof typeof texts.en.standings {
  if (!active) return 'off';
  if (validUntil && validUntil <= now) return 'expired';
  if (maxUses !== null && usedCount >= maxUses) return 'usedUp';
  return validFrom && validFrom > now ? 'scheduled' : 'active';
}

export function CouponBadge({ coupon }: { coupon: Coupon }): ReactNode {
  const t = useTexts(texts);
  const standing = standingOf(coupon, useViewer().merchant.now);
  return <Badge tone={standing === 'active' ? 'good' : 'neutral'}>{t.standings[standing]}</Badge>;
}

export function useCouponFacts(): Record<'discount' | 'uses' | 'revenue', (coupon: Coupon) => string> {
  const t = useTexts(texts);
  const format = useFormat();
  return {
    discount: ({ amountOff, percentOff }) => t.off(amountOff ? format.money(amountOff) : `${percentOff}%`),
    uses: ({ usedCount, maxUses }) =>
      format.number(usedCount) + (maxUses ? ` / ${format.number(maxUses)}` : ''),
    revenue: ({ revenue }) => revenue.map(format.money).join(' · ') || '—',
  };
}
