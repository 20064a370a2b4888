import { formatDocument } from '@paggo/core/buyer/document';
import { BRAZILIAN_STATES, parseState } from '@paggo/core/buyer/state';
import type { ReactNode } from 'react';
import { Field, FieldError } from '../shell/field.tsx';
import { useWords } from '../shell/words.ts';
import { Part } from './part.tsx';
import type { Plan } from './plan.ts';
import { FORM_WORDS } from './words.ts';

type AddressInput = 'postalCode' | 'street' | 'number' | 'complement' | 'district' | 'city' | 'state';
export type BuyerValues = Partial<
  Record<'email' | 'name' | 'phone' | 'document' | AddressInput, string | null>
>;

interface BuyerProps {
  plan: Plan;
  values: BuyerValues;
}

function inputOf(name: keyof BuyerValues, values: BuyerValues, autoComplete: string) {
  return { name, autoComplete, defaultValue: values[name] ?? '', maxLength: 254, required: true };
}

function PhoneField({ plan, values }: BuyerProps): ReactNode {
  const words = useWords(FORM_WORDS);
  const required = plan.fields.includes('PHONE');
  const label = (
    <>
      {words.phone}{' '}
      <span data-part="phone-optional" className="optional" hidden={required}>
        {words.optional}
      </span>
    </>
  );
  return <Field {...inputOf('phone', values, 'tel')} type="tel" label={label} required={required} />;
}

/** For a buyer who is not known yet. A signed-in buyer's e-mail is fixed, as their cards belong to it. */
export function ContactFields({ plan, values, emailFixed }: BuyerProps & { emailFixed: boolean }): ReactNode {
  const words = useWords(FORM_WORDS);
  return (
    <>
      <Field
        {...inputOf('email', values, 'email')}
        // Not type="email", which hands over an accented domain in Punycode.
        inputMode="email"
        autoCapitalize="none"
        spellCheck={false}
        readOnly={emailFixed}
        label={words.email}
      />
      <Field {...inputOf('name', values, 'name')} autoCapitalize="words" label={words.name} />
      <PhoneField plan={plan} values={values} />
    </>
  );
}

function AddressFields({ plan, values }: BuyerProps): ReactNode {
  const words = useWords(FORM_WORDS);
  return (
    <Part plan={plan} name="ADDRESS" className="fields">
      <legend>{words.address}</legend>
      <Field
        {...inputOf('postalCode', values, 'postal-code')}
        className="third"
        inputMode="numeric"
        label={words.postalCode}
      />
      <Field {...inputOf('street', values, 'address-line1')} className="two-thirds" label={words.street} />
      <Field {...inputOf('number', values, 'off')} className="third" label={words.number} />
      <Field
        {...inputOf('complement', values, 'address-line2')}
        className="two-thirds"
        required={false}
        label={
          <>
            {words.complement} <span className="optional">{words.optional}</span>
          </>
        }
      />
      <Field {...inputOf('district', values, 'address-level3')} label={words.district} />
      <Field {...inputOf('city', values, 'address-level2')} className="two-thirds" label={words.city} />
      <div className="field third">
        <label htmlFor="state">{words.state}</label>
        <select
          id="state"
          name="state"
          className="input"
          autoComplete="address-level1"
          aria-describedby="state-error"
          required
          defaultValue={parseState(values.state ?? '', 'BR') ?? ''}
        >
          <option value="" />
          {Object.keys(BRAZILIAN_STATES)
            .sort()
            .map((code) => (
              <option key={code}>{code}</option>
            ))}
        </select>
        <FieldError name="state" />
      </div>
    </Part>
  );
}

/** What the gateways behind the chosen way ask for. */
export function BillingFields({ plan, values, withPhone }: BuyerProps & { withPhone: boolean }): ReactNode {
  const words = useWords(FORM_WORDS);
  return (
    <>
      <Part plan={plan} name="DOCUMENT">
        {/* No numeric keypad: a CNPJ can hold letters. */}
        <Field
          {...inputOf('document', values, 'on')}
          defaultValue={formatDocument(values.document ?? '')}
          autoCapitalize="characters"
          spellCheck={false}
          label={words.document}
        />
      </Part>
      {withPhone && (
        <Part plan={plan} name="PHONE">
          <PhoneField plan={plan} values={values} />
        </Part>
      )}
      <AddressFields plan={plan} values={values} />
    </>
  );
}
