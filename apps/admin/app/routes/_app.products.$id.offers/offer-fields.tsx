import type { Money } from '@paggo/core/money';
import { type ReactNode, useState } from 'react';
import { usePriceText } from '../../catalog/product.ts';
import type { ProductChoice } from '../../catalog/products.server.ts';
import { SelectField, TextAreaField, TextField } from '../../forms/fields.tsx';
import { MoneyField } from '../../forms/money-field.tsx';
import { useTexts } from '../../language/texts.ts';
import { texts } from './texts.ts';

export interface SavedOffer {
  productId: string;
  price: Money;
  headline: string | null;
  description: string | null;
}

interface OfferFieldsProps {
  /** The offer's path in the input, such as `bumps.0`. */
  path: string;
  label: string;
  saved: SavedOffer | null;
  choices: ProductChoice[];
  onChoose?: (productId: string) => void;
}

export function OfferFields({ path, label, saved, choices, onChoose }: OfferFieldsProps): ReactNode {
  const t = useTexts(texts);
  const priceOf = usePriceText();
  const [productId, setProductId] = useState(saved?.productId ?? '');
  const product = choices.find(({ id }) => id === productId);
  const kept = saved?.productId === productId ? saved : null;
  return (
    <fieldset className="offer stack" aria-label={label}>
      <SelectField
        name={`${path}.productId`}
        label={label}
        hint={product?.active === false && t.offSale}
        options={[
          { value: '', label: t.none },
          ...choices.map((each) => ({ value: each.id, label: `${each.name} · ${priceOf(each)}` })),
        ]}
        value={product?.id ?? ''}
        onChange={({ target }) => {
          setProductId(target.value);
          onChoose?.(target.value);
        }}
      />
      {product && (
        <div className="stack" key={product.id}>
          <input type="hidden" name={`${path}.currency`} value={product.price.currency} />
          <div className="columns">
            <MoneyField
              name={`${path}.price`}
              label={t.price}
              hint={product.billing && t.everyCycle}
              currency={product.price.currency}
              defaultAmount={(kept?.price.currency === product.price.currency ? kept : product).price.amount}
            />
            <TextField
              name={`${path}.headline`}
              label={t.headline}
              optional
              defaultValue={kept?.headline ?? ''}
            />
          </div>
          <TextAreaField
            name={`${path}.description`}
            label={t.pitch}
            optional
            rows={2}
            defaultValue={kept?.description ?? ''}
          />
        </div>
      )}
    </fieldset>
  );
}
