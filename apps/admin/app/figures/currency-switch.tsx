import './figures.css';
import { Link, useSearchParams } from '@remix-run/react';
import type { ReactNode } from 'react';
import { useTexts } from '../language/texts.ts';
import { figureTexts } from './texts.ts';

/** Currencies are never added together, so a screen shows one at a time. */
export function CurrencySwitch({
  currency,
  currencies,
}: {
  currency: string;
  currencies: string[];
}): ReactNode {
  const t = useTexts(figureTexts);
  const [params] = useSearchParams();
  const choices = [...new Set([...currencies, currency])];
  if (choices.length < 2) return null;
  return (
    <nav className="currency-switch" aria-label={t.currency}>
      {choices.map((choice) => (
        <Link
          key={choice}
          to={`?${new URLSearchParams({ ...Object.fromEntries(params), currency: choice })}`}
          aria-current={choice === currency}
        >
          {choice}
        </Link>
      ))}
    </nav>
  );
}
