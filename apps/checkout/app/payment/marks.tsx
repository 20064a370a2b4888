import type { PaymentMethod } from '@paggo/core/vocabulary';
import { Barcode, CreditCard } from 'lucide-react';
import type { ReactNode } from 'react';
import { siPix, siVisa } from 'simple-icons';

export function MethodIcon({ method }: { method: PaymentMethod }): ReactNode {
  if (method === 'CARD') return <CreditCard size={20} />;
  if (method === 'BOLETO') return <Barcode size={20} />;
  return (
    <svg width="20" height="20" viewBox="-1 -1 26 26" fill="currentColor" aria-hidden="true">
      <path d={siPix.path} />
    </svg>
  );
}

function Mark({ name, ground, children }: { name: string; ground: string; children: ReactNode }): ReactNode {
  return (
    <svg width="30" height="20" viewBox="0 0 30 20" role="img" aria-label={name}>
      <rect width="30" height="20" rx="3" fill={ground} />
      {children}
    </svg>
  );
}

function WordMark({
  name,
  ground,
  size,
  word,
}: {
  name: string;
  ground: string;
  size: number;
  word: string;
}): ReactNode {
  return (
    <Mark name={name} ground={ground}>
      <text x="15" y={10 + size * 0.35} fill="#fff" fontSize={size} fontWeight="700" textAnchor="middle">
        {word}
      </text>
    </Mark>
  );
}

/** Stripe's Brazilian accounts take only the first two, and the other four gateways take Elo too. */
export function AcceptedBrands({ brands }: { brands: { amex: boolean; elo: boolean } }): ReactNode {
  return (
    <span className="brands">
      <Mark name="Visa" ground="#1a1f71">
        <path d={siVisa.path} fill="#fff" transform="translate(4.2 -.8) scale(.9)" />
      </Mark>
      <Mark name="Mastercard" ground="#252525">
        <circle cx="11.5" cy="10" r="5.5" fill="#eb001b" />
        <circle cx="18.5" cy="10" r="5.5" fill="#f79e1b" opacity=".9" />
      </Mark>
      {brands.amex && <WordMark name="American Express" ground="#016fd0" size={7.5} word="AMEX" />}
      {brands.elo && <WordMark name="Elo" ground="#000" size={11} word="elo" />}
    </span>
  );
}
