import '../catalog/catalog.css';
import { dateIn } from '@paggo/core/calendar';
import { type ReactNode, useState } from 'react';
import type { ProductChoice } from '../catalog/products.server.ts';
import { EditableBy } from '../components/can.tsx';
import { Card } from '../components/card.tsx';
import { ActionForm } from '../forms/action-form.tsx';
import { CurrencyField } from '../forms/currency-field.tsx';
import { ChoicesField, NumberField, TextField } from '../forms/fields.tsx';
import { MoneyField } from '../forms/money-field.tsx';
import { SaveButton } from '../forms/save-button.tsx';
import { common } from '../language/common.ts';
import { useTexts } from '../language/texts.ts';
import { useViewer } from '../shell/viewer.ts';
import type { Coupon } from './coupon.tsx';
import { texts } from './texts.ts';

function DayField({ name, coupon }: { name: 'validFrom' | 'validUntil'; coupon?: Coupon }): ReactNode {
  const t = useTexts(texts);
  const { timezone } = useViewer().merchant;
  const instant = coupon?.[name] ?? '';
  // The end is the first instant that is refused, so the last day lies just before it.
  const day = instant && dateIn(new Date(Date.parse(instant) - (name === 'validUntil' ? 1 : 0)), timezone);
  return (
    <div>
      <TextField name={name} label={t[name]} type="date" optional defaultValue={day} />
      <input type="hidden" name={`${name}:day`} value={day} />
      <input type="hidden" name={`${name}:instant`} value={instant} />
    </div>
  );
}

/** Its route's `save` action reads it with `couponInput`. */
export function CouponForm({ coupon, products }: { coupon?: Coupon; products: ProductChoice[] }): ReactNode {
  const t = useTexts(texts);
  const shared = useTexts(common);
  const { merchant } = useViewer();
  const [kind, setKind] = useState(coupon?.amountOff ? 'amount' : 'percent');
  const [currency, setCurrency] = useState(coupon?.amountOff?.currency ?? merchant.currency);
  return (
    <ActionForm
      intent="save"
      className="stack narrow"
      refusals={t.refusals}
      success={coupon ? shared.saved : t.created}
    >
      <EditableBy scope="catalog:write">
        <Card title={t.discount} description={coupon && t.editNote}>
          <TextField
            name="code"
            label={t.code}
            hint={t.codeHint}
            autoCapitalize="characters"
            defaultValue={coupon?.code}
            required
          />
          <ChoicesField
            name="kind"
            label={t.kind}
            type="radio"
            boxed
            options={[
              { value: 'percent', label: t.percentage },
              { value: 'amount', label: t.fixedAmount },
            ]}
            defaultValues={[kind]}
            onChange={setKind}
          />
          {kind === 'percent' ? (
            <NumberField name="percentOff" label={t.percentOff} defaultValue={coupon?.percentOff} />
          ) : (
            <div className="columns">
              <MoneyField
                name="amountOff.amount"
                label={t.amountOff}
                currency={currency}
                defaultAmount={coupon?.amountOff?.amount}
              />
              <CurrencyField
                name="amountOff.currency"
                label={shared.currency}
                value={currency}
                onChange={({ target }) => setCurrency(target.value)}
              />
            </div>
          )}
          <NumberField
            name="cycles"
            label={t.cycles}
            hint={t.cyclesHint}
            optional
            defaultValue={coupon?.cycles}
          />
        </Card>
        <Card title={t.limits}>
          <div className="columns">
            <NumberField name="maxUses" label={t.maxUses} optional defaultValue={coupon?.maxUses} />
            <NumberField
              name="maxUsesPerCustomer"
              label={t.maxUsesPerCustomer}
              optional
              defaultValue={coupon?.maxUsesPerCustomer}
            />
          </div>
          <div className="columns">
            <DayField name="validFrom" coupon={coupon} />
            <DayField name="validUntil" coupon={coupon} />
          </div>
          {products.length > 0 && (
            <div className="scrolling-choices">
              <ChoicesField
                name="productIds"
                label={t.products}
                hint={t.productsHint}
                type="checkbox"
                options={products.map(({ id, name }) => ({ value: id, label: name }))}
                defaultValues={coupon?.productIds ?? []}
              />
            </div>
          )}
        </Card>
      </EditableBy>
      <SaveButton scope="catalog:write">{coupon ? undefined : t.create}</SaveButton>
    </ActionForm>
  );
}
