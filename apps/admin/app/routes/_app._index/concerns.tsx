import { Link } from '@remix-run/react';
import type { ResultOf } from 'gql.tada';
import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql } from '../../graphql.ts';
import { useTexts } from '../../language/texts.ts';
import { texts } from './texts.ts';

export const CONCERN = graphql('fragment Concern on Concern @_unmask { kind count orderIds }');
type Concern = ResultOf<typeof CONCERN>;

/** Where to see those that are not about orders. */
const SCREENS: Partial<Record<Concern['kind'], string>> = {
  FAILED_DELIVERY: '/developers/webhooks',
  BOOKS_FINDING: '/books',
};

export function Concerns({ concerns }: { concerns: Concern[] }): ReactNode {
  const t = useTexts(texts);
  if (concerns.length === 0) return null;
  return (
    <section className="concerns" aria-labelledby="concerns">
      <h2 id="concerns">
        <TriangleAlert />
        {t.attention}
      </h2>
      <ul>
        {concerns.map(({ kind, count, orderIds }) => (
          <li key={kind}>
            <span>{t.concerns[kind](count)}</span>
            <span className="row">
              {orderIds.map((id) => (
                <Link key={id} to={`/orders/${id}`}>
                  {t.order(id.slice(-6))}
                </Link>
              ))}
              {SCREENS[kind] && <Link to={SCREENS[kind]}>{t.review}</Link>}
            </span>
          </li>
        ))}
      </ul>
    </section>
  );
}
