import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Column } from '../shell/frame.tsx';
import { Outcome } from '../shell/outcome.tsx';
import { portalPath } from '../shell/seller.ts';
import { useWords } from '../shell/words.ts';
import type { Product } from './product.server.ts';
import { CHECKOUT_WORDS } from './words.ts';

/** What a reload, Back or another tab finds after paying. */
export function AlreadyBought({ product, orderPath }: { product: Product; orderPath: string }): ReactNode {
  const words = useWords(CHECKOUT_WORDS);
  return (
    <Column seller={product.seller}>
      <form method="post" className="card">
        <Outcome icon={CircleCheck} tone="good" title={words.bought}>
          <p>{words.boughtText(product.name)}</p>
        </Outcome>
        <div className="stack">
          <a className="button block" href={orderPath}>
            {words.seeOrder}
          </a>
          {product.billing && (
            <a className="button secondary" href={portalPath(product.seller)}>
              {words.manage}
            </a>
          )}
          <button type="submit" className="button secondary">
            {words.buyAgain}
          </button>
        </div>
      </form>
    </Column>
  );
}
