import { Check, ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { useFormats } from '../portal/formats.ts';
import { ownPath, type Seller } from '../shell/seller.ts';
import { useWords } from '../shell/words.ts';
import type { Product } from './product.server.ts';
import { CHECKOUT_WORDS } from './words.ts';

/** The list price. What this buyer pays stands beside the button. */
function Price({ product: { price, billing, seller } }: { product: Product }): ReactNode {
  const words = useWords(CHECKOUT_WORDS);
  const { money, period } = useFormats(seller);
  if (!billing) return <p className="price">{money(price)}</p>;
  const { trialDays, firstPayment: first, totalCycles } = billing;
  const regular = `${money(price)} ${period(billing)}`;
  const afterwards =
    trialDays > 0 && first ? words.firstThen(money(first), regular) : words.afterwards(regular);
  const notes = [(trialDays > 0 || first) && afterwards, totalCycles && words.payments(totalCycles)].filter(
    Boolean,
  );
  return (
    <>
      <p className="price">
        {trialDays > 0 ? words.trial(trialDays) : money(first ?? price)}{' '}
        {trialDays === 0 && <small>{first ? words.firstPayment : period(billing)}</small>}
      </p>
      {notes.length > 0 && <p className="price-note">{notes.join(' · ')}</p>}
    </>
  );
}

export function Benefits({ benefits }: { benefits: string[] }): ReactNode {
  if (benefits.length === 0) return null;
  return (
    <ul className="benefits">
      {[...new Set(benefits)].map((benefit) => (
        <li key={benefit}>
          <Check size={18} />
          {benefit}
        </li>
      ))}
    </ul>
  );
}

export function ProductImage({ url }: { url: string | null }): ReactNode {
  return url && <img className="product-image" src={ownPath(url)} alt="" width={640} height={360} />;
}

export function Pitch({ product }: { product: Product }): ReactNode {
  return (
    <>
      <div>
        <h1>{product.name}</h1>
        <Price product={product} />
      </div>
      <ProductImage url={product.imageUrl} />
      {product.description && <p className="description">{product.description}</p>}
      <Benefits benefits={product.benefits} />
    </>
  );
}

export function Guarantee({ seller }: { seller: Seller }): ReactNode {
  const words = useWords(CHECKOUT_WORDS);
  if (seller.guaranteeDays === 0) return null;
  return (
    <p className="guarantee">
      <ShieldCheck size={22} />
      <span>
        <strong>{words.guarantee(seller.guaranteeDays)}</strong>
        {words.guaranteeText}
      </span>
    </p>
  );
}
