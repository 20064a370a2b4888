import { endOfDate, startOfDate } from '@paggo/core/calendar';
import { REFUSAL } from '../fragments.ts';
import { graphql } from '../graphql.ts';
import type { ActionArgs } from '../server/actions.server.ts';
import { loadViewer } from '../shell/viewer.server.ts';

export const UPDATE_COUPON = graphql(
  `mutation UpdateCoupon($input: UpdateCouponInput!) { updateCoupon(input: $input) { __typename ...Refusal } }`,
  [REFUSAL],
);

/** Reads a `CouponForm`. Its days are whole days in the merchant's time zone. */
export async function couponInput({
  api,
  form,
}: ActionArgs): Promise<ReturnType<typeof graphql.scalar<'CreateCouponInput'>>> {
  const { timezone } = (await loadViewer(api)).merchant;

  /** An untouched day keeps its instant, which the API may have set to the minute. */
  function instant(name: string, edge: typeof startOfDate): string | null {
    const day = form.day(name);
    if (day && day === form.text(`${name}:day`)) return form.text(`${name}:instant`);
    return day && edge(day, timezone).toISOString();
  }

  const currency = form.text('kind') === 'amount' ? form.currency('amountOff.currency') : null;
  return {
    code: form.text('code'),
    percentOff: currency ? null : form.required('percentOff', form.integer('percentOff')),
    amountOff: currency
      ? { amount: form.required('amountOff.amount', form.amount('amountOff.amount', currency)), currency }
      : null,
    cycles: form.integer('cycles'),
    maxUses: form.integer('maxUses'),
    maxUsesPerCustomer: form.integer('maxUsesPerCustomer'),
    productIds: form.list('productIds'),
    validFrom: instant('validFrom', startOfDate),
    validUntil: instant('validUntil', endOfDate),
  };
}
