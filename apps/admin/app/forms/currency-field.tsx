import { isCurrency } from '@paggo/core/money';
import { type ComponentProps, type ReactNode, useEffect, useState } from 'react';
import { type FieldProps, SelectField } from './fields.tsx';

const USUAL = ['BRL', 'USD', 'EUR'];

type CurrencyFieldProps = FieldProps & { value: string } & ComponentProps<'select'>;

export function CurrencyField(props: CurrencyFieldProps): ReactNode {
  // Node and the browser know different lists, so the long one waits for the browser.
  const [others, setOthers] = useState([props.value]);
  useEffect(() => setOthers(Intl.supportedValuesOf('currency').filter(isCurrency)), []);
  const codes = [...new Set([...USUAL, ...others, props.value])];
  return <SelectField {...props} options={codes.map((code) => ({ value: code, label: code }))} />;
}
