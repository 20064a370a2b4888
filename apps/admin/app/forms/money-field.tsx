import { intlLocale } from '@paggo/core/locale';
import { formatMoney, toDecimal } from '@paggo/core/money';
import { readTypedAmount } from '@paggo/core/typed-amount';
import { type ReactNode, useState } from 'react';
import { common } from '../language/common.ts';
import { useLanguage, useTexts } from '../language/texts.ts';
import { Field, type FieldProps } from './fields.tsx';

interface MoneyFieldProps extends FieldProps {
  currency: string;
  /** In minor units. */
  defaultAmount?: number | null;
}

/** Takes a price in any notation, and asks when it could mean two amounts. Read it with `form.amount`. */
export function MoneyField({ currency, defaultAmount = null, ...field }: MoneyFieldProps): ReactNode {
  const t = useTexts(common);
  const language = useLanguage();
  const write = (amount: number): string =>
    toDecimal({ amount, currency }).replace('.', language === 'pt' ? ',' : '.');
  const [initial] = useState(defaultAmount === null ? '' : write(defaultAmount));
  const [text, setText] = useState(initial);
  const typed = readTypedAmount(text, currency, language);

  return (
    <Field {...field}>
      {(control) => (
        <>
          <div className="control with-unit">
            <input
              {...control}
              inputMode="decimal"
              autoComplete="off"
              placeholder={write(0)}
              value={text}
              onChange={(event) => setText(event.target.value)}
            />
            <span>{currency}</span>
          </div>
          {typed.kind === 'ambiguous' && (
            <fieldset className="which-amount" key={text}>
              <legend>{t.whichAmount}</legend>
              {typed.readings.map((amount) => (
                <label key={amount} className="choice">
                  <input
                    type="radio"
                    name={`${field.name}:reading`}
                    value={amount}
                    defaultChecked={text === initial && amount === defaultAmount}
                  />
                  <span>{formatMoney({ amount, currency }, intlLocale(language))}</span>
                </label>
              ))}
            </fieldset>
          )}
        </>
      )}
    </Field>
  );
}
