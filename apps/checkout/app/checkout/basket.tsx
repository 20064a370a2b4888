import type { ReactNode } from 'react';
import { explainRefusal } from '../payment/refusals.ts';
import { FORM_WORDS } from '../payment/words.ts';
import { useFormats } from '../portal/formats.ts';
import { Field } from '../shell/field.tsx';
import { ownPath } from '../shell/seller.ts';
import { useVisit } from '../shell/visit.ts';
import { useWords } from '../shell/words.ts';
import type { Preview } from './preview.server.ts';
import type { Product } from './product.server.ts';
import { CHECKOUT_WORDS } from './words.ts';

interface BasketProps {
  product: Product;
  preview: Preview;
}

export function Bumps({ product, preview }: BasketProps): ReactNode {
  const words = useWords(CHECKOUT_WORDS);
  const { money } = useFormats(product.seller);
  if (product.bumps.length === 0) return null;
  return (
    <section className="bumps">
      <h2>{words.bumps}</h2>
      {product.bumps.map(({ id, name, headline, description, imageUrl, price, usualPrice }) => (
        <label key={id} className="check bump">
          <input
            type="checkbox"
            name="bump"
            value={id}
            defaultChecked={preview.lines.some(({ offerId }) => offerId === id)}
          />
          {imageUrl && <img src={ownPath(imageUrl)} alt="" width={48} height={48} />}
          <span className="bump-text">
            <strong>{name}</strong>
            {headline && <span>{headline}</span>}
            {description && <span className="muted">{description}</span>}
          </span>
          <span className="bump-price">
            <strong>{money(price)}</strong>
            {usualPrice.amount > price.amount && (
              <s className="muted">
                <span className="visually-hidden">{words.usually} </span>
                {money(usualPrice)}
              </s>
            )}
          </span>
        </label>
      ))}
    </section>
  );
}

function Coupon({ preview, typed }: { preview: Preview; typed: string }): ReactNode {
  const words = useWords(CHECKOUT_WORDS);
  const { optional } = useWords(FORM_WORDS);
  const { locale } = useVisit();
  const { couponCode, couponRefusalCode } = preview;
  const refusal = couponRefusalCode && explainRefusal(couponRefusalCode, locale);
  return (
    <div>
      <Field
        name="couponCode"
        label={
          <>
            {words.coupon} <span className="optional">{optional}</span>
          </>
        }
        defaultValue={typed}
        error={refusal}
        maxLength={100}
        autoComplete="off"
        autoCapitalize="characters"
        spellCheck={false}
      />
      <p data-live="coupon" className="applied" aria-live="polite">
        <span id="coupon-verdict" data-refusal={refusal}>
          {couponCode && words.couponApplied(couponCode)}
        </span>
      </p>
    </div>
  );
}

/** The coupon, today's total, and what is charged later: all that paying agrees to. */
export function Totals({ product, preview, typedCoupon }: BasketProps & { typedCoupon: string }): ReactNode {
  const words = useWords(CHECKOUT_WORDS);
  const { money } = useFormats(product.seller);
  const { lines, discount, total, terms } = preview;
  return (
    <section className="totals" aria-label={words.summary}>
      <Coupon preview={preview} typed={typedCoupon} />
      <div data-live="totals" aria-live="polite">
        <dl className="rows">
          {lines.map(({ offerId, description, amount }) => (
            <div key={offerId}>
              <dt>{description}</dt>
              <dd>{money({ ...total, amount })}</dd>
            </div>
          ))}
          {discount.amount > 0 && (
            <div>
              <dt>{words.discount}</dt>
              <dd>−{money(discount)}</dd>
            </div>
          )}
          <div className="total">
            <dt>{terms ? words.totalToday : words.total}</dt>
            <dd id="total">{money(total)}</dd>
          </div>
        </dl>
        {terms && (
          <div className="terms">
            <p id="terms">{terms}</p>
            <p className="muted">{words.consent(product.seller.name)}</p>
          </div>
        )}
      </div>
      {product.hasUpsell && !terms && product.methods.includes('CARD') && (
        <p className="muted">{words.keptForOffer}</p>
      )}
    </section>
  );
}
