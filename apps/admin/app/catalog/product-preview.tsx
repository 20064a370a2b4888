import { contrastsWithWhite } from '@paggo/core/accent';
import { describePeriod } from '@paggo/core/describe';
import { readTypedAmount } from '@paggo/core/typed-amount';
import { BILLING_CYCLES } from '@paggo/core/vocabulary';
import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { useFormat } from '../language/format.ts';
import { useLanguage, useTexts } from '../language/texts.ts';
import { useViewer } from '../shell/viewer.ts';
import { productTexts } from './product-texts.ts';

interface ProductPreviewProps {
  /** The form's fields, as they stand. */
  typed: FormData;
  currency: string;
  imageUrl: string | null;
}

export function ProductPreview({ typed, currency, imageUrl }: ProductPreviewProps): ReactNode {
  const t = useTexts(productTexts);
  const format = useFormat();
  const language = useLanguage();
  const { accentColor } = useViewer().merchant;
  const text = (name: string): string => String(typed.get(name) ?? '').trim();
  const count = (name: string): number => Math.max(0, Number.parseInt(text(name), 10) || 0);

  function money(name: string): string | null {
    const read = readTypedAmount(text(name), currency, language);
    const amount = read.kind === 'amount' ? read.amount : count(`${name}:reading`) || null;
    return amount === null ? null : format.money({ amount, currency });
  }

  const cycle = BILLING_CYCLES.find((known) => known === text('billing.cycle'));
  const firstPayment = money('billing.firstPaymentAmount');
  const terms = [
    count('billing.trialDays') > 0 && t.freeDays(count('billing.trialDays')),
    firstPayment && t.firstPaymentOf(firstPayment),
    count('billing.totalCycles') > 0 && t.payments(count('billing.totalCycles')),
    count('maxInstallments') > 1 && t.upToInstalments(count('maxInstallments')),
  ].filter(Boolean);
  const benefits = new Set(
    text('benefits')
      .split('\n')
      .filter((line) => line.trim()),
  );

  return (
    <section className="product-preview stack" aria-label={t.preview}>
      <small>{t.preview}</small>
      {imageUrl && <img src={imageUrl} alt="" />}
      <div>
        <h2>{text('name') || t.unnamed}</h2>
        <p className="preview-price">
          <strong>{money('price.amount') ?? '—'}</strong>{' '}
          {cycle && describePeriod({ cycle, interval: count('billing.interval') || 1 }, language)}
        </p>
        <p className="muted">{terms.join(' · ')}</p>
      </div>
      {text('description') && <p>{text('description')}</p>}
      {benefits.size > 0 && (
        <ul>
          {[...benefits].map((benefit) => (
            <li key={benefit}>
              <Check />
              {benefit}
            </li>
          ))}
        </ul>
      )}
      <span
        className="button"
        style={{ background: accentColor, color: contrastsWithWhite(accentColor) ? '#fff' : '#000' }}
      >
        {text('buttonText') || (cycle ? t.subscribe : t.pay)}
      </span>
    </section>
  );
}
