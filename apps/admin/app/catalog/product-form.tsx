import './catalog.css';
import { BILLING_CYCLES, GATEWAYS, PAYMENT_METHODS } from '@paggo/core/vocabulary';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { EditableBy } from '../components/can.tsx';
import { Card } from '../components/card.tsx';
import { ActionForm } from '../forms/action-form.tsx';
import { CurrencyField } from '../forms/currency-field.tsx';
import {
  CheckboxField,
  ChoicesField,
  NumberField,
  SelectField,
  TextAreaField,
  TextField,
} from '../forms/fields.tsx';
import { ImageField } from '../forms/image-field.tsx';
import { MoneyField } from '../forms/money-field.tsx';
import { SaveButton } from '../forms/save-button.tsx';
import { common, GATEWAY_NAMES } from '../language/common.ts';
import { useTexts } from '../language/texts.ts';
import { useViewer } from '../shell/viewer.ts';
import type { Product } from './product.ts';
import { ProductPreview } from './product-preview.tsx';
import { productTexts } from './product-texts.ts';

function BillingFields({ billing, currency }: { billing?: Product['billing']; currency: string }): ReactNode {
  const t = useTexts(productTexts);
  return (
    <>
      <div className="columns">
        <SelectField
          name="billing.cycle"
          label={t.cycle}
          options={BILLING_CYCLES.map((value) => ({ value, label: t.cycles[value] }))}
          defaultValue={billing?.cycle}
        />
        <NumberField
          name="billing.interval"
          label={t.interval}
          hint={t.intervalHint}
          defaultValue={billing?.interval ?? 1}
        />
      </div>
      <div className="columns">
        <NumberField
          name="billing.trialDays"
          label={t.trialDays}
          optional
          defaultValue={billing?.trialDays || null}
        />
        <MoneyField
          name="billing.firstPaymentAmount"
          label={t.firstPayment}
          optional
          currency={currency}
          defaultAmount={billing?.firstPayment?.amount}
        />
      </div>
      <NumberField
        name="billing.totalCycles"
        label={t.totalCycles}
        hint={t.totalCyclesHint}
        optional
        defaultValue={billing?.totalCycles}
      />
    </>
  );
}

/** Reads the controls themselves, as a browser leaves disabled ones out of a form's data. */
function typedIn(root: HTMLElement | null): FormData {
  const typed = new FormData();
  for (const control of root?.querySelectorAll<HTMLInputElement>('[name]') ?? [])
    if (control.type !== 'radio' || control.checked) typed.set(control.name, control.value);
  return typed;
}

/** Its route's `save` action reads it with `productInput`. */
export function ProductForm({ product }: { product?: Product }): ReactNode {
  const t = useTexts(productTexts);
  const shared = useTexts(common);
  const { merchant } = useViewer();
  const [currency, setCurrency] = useState(product?.price.currency ?? merchant.currency);
  const [recurring, setRecurring] = useState(Boolean(product?.billing));
  const [imageUrl, setImageUrl] = useState(product?.imageUrl ?? null);
  const [typed, setTyped] = useState<FormData | null>(null);
  const fields = useRef<HTMLDivElement>(null);
  const readFields = (): void => setTyped(typedIn(fields.current));
  // The type decides which fields there are.
  useEffect(readFields, [recurring]);

  return (
    <div className="split">
      <div ref={fields} onChange={readFields}>
        <ActionForm intent="save" refusals={t.refusals} success={product ? shared.saved : t.created}>
          <EditableBy scope="catalog:write">
            <Card title={t.details}>
              <TextField name="name" label={t.name} defaultValue={product?.name} required />
              <TextAreaField
                name="description"
                label={t.description}
                optional
                defaultValue={product?.description ?? ''}
              />
              <TextAreaField
                name="benefits"
                label={t.benefits}
                hint={t.benefitsHint}
                optional
                defaultValue={product?.benefits.join('\n')}
              />
              <ImageField
                key={product?.imageId}
                name="imageId"
                label={t.image}
                optional
                savedId={product?.imageId ?? null}
                savedUrl={product?.imageUrl ?? null}
                onChange={setImageUrl}
              />
            </Card>

            <Card title={t.pricing} description={product?.billing && t.pricingNote}>
              <ChoicesField
                name="billing"
                label={t.type}
                type="radio"
                boxed
                options={[
                  { value: 'once', label: t.oneTime, hint: t.oneTimeHint },
                  { value: 'recurring', label: t.subscription, hint: t.subscriptionHint },
                ]}
                defaultValues={[recurring ? 'recurring' : 'once']}
                onChange={(value) => setRecurring(value === 'recurring')}
              />
              <div className="columns">
                <MoneyField
                  name="price.amount"
                  label={t.price}
                  currency={currency}
                  defaultAmount={product?.price.amount}
                />
                <CurrencyField
                  name="price.currency"
                  label={shared.currency}
                  value={currency}
                  onChange={({ target }) => setCurrency(target.value)}
                />
              </div>
              {recurring ? (
                <BillingFields billing={product?.billing} currency={currency} />
              ) : (
                <NumberField
                  name="maxInstallments"
                  label={t.instalments}
                  hint={t.instalmentsHint}
                  defaultValue={product?.maxInstallments ?? 1}
                />
              )}
            </Card>

            <Card title={t.payment}>
              <ChoicesField
                name="methods"
                label={t.methods}
                hint={t.methodsHint}
                type="checkbox"
                boxed
                options={PAYMENT_METHODS.map((value) => ({ value, label: shared.methods[value] }))}
                defaultValues={product?.methods ?? PAYMENT_METHODS}
              />
              <SelectField
                name="preferredGateway"
                label={t.preferredGateway}
                options={[
                  { value: '', label: t.byPriority },
                  ...GATEWAYS.map((value) => ({ value, label: GATEWAY_NAMES[value] })),
                ]}
                defaultValue={product?.preferredGateway ?? ''}
              />
            </Card>

            <Card title={t.checkout}>
              <div className="columns">
                <TextField
                  name="slug"
                  label={t.slug}
                  hint={t.slugHint}
                  optional
                  autoCapitalize="none"
                  defaultValue={product?.slug ?? ''}
                />
                <TextField
                  name="buttonText"
                  label={t.buttonText}
                  optional
                  defaultValue={product?.buttonText ?? ''}
                />
              </div>
              <TextAreaField
                name="successMessage"
                label={t.successMessage}
                optional
                defaultValue={product?.successMessage ?? ''}
              />
              <TextField
                name="accessUrl"
                label={t.accessUrl}
                hint={t.accessUrlHint}
                optional
                type="url"
                placeholder="https://"
                defaultValue={product?.accessUrl ?? ''}
              />
              <CheckboxField
                name="active"
                label={t.onSale}
                hint={t.onSaleHint}
                defaultChecked={product?.active ?? true}
              />
            </Card>
          </EditableBy>
          <SaveButton scope="catalog:write">{product ? undefined : t.create}</SaveButton>
        </ActionForm>
      </div>
      {typed && <ProductPreview typed={typed} currency={currency} imageUrl={imageUrl} />}
    </div>
  );
}
