import { BILLING_CYCLES, GATEWAYS, PAYMENT_METHODS } from '@paggo/core/vocabulary';
import type { ResultOf } from 'gql.tada';
import { REFUSAL } from '../fragments.ts';
import { graphql } from '../graphql.ts';
import type { ActionArgs } from '../server/actions.server.ts';
import type { Api } from '../server/api.server.ts';
import { imageIdOf } from '../server/image.server.ts';
import type { SubmittedForm } from '../server/submitted-form.server.ts';

export const UPDATE_PRODUCT = graphql(
  `mutation UpdateProduct($input: UpdateProductInput!) { updateProduct(input: $input) { __typename ...Refusal } }`,
  [REFUSAL],
);

const CHOICES = graphql(`
  query ProductChoices($after: String) {
    products(first: 100, after: $after) {
      nodes { id name active price { amount currency } billing { cycle interval totalCycles } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);
export type ProductChoice = ResultOf<typeof CHOICES>['products']['nodes'][number];

/** The whole catalogue by name, for a form that picks from it. */
export async function allProducts(api: Api): Promise<ProductChoice[]> {
  const all: ProductChoice[] = [];
  let after: string | null = null;
  do {
    const { products }: ResultOf<typeof CHOICES> = await api(CHOICES, { after });
    all.push(...products.nodes);
    after = products.pageInfo.hasNextPage ? products.pageInfo.endCursor : null;
  } while (after);
  return all.sort((a, b) => a.name.localeCompare(b.name));
}

type ProductInput = ReturnType<typeof graphql.scalar<'CreateProductInput'>>;

function billingOf(form: SubmittedForm, currency: string): ProductInput['billing'] {
  const cycle = form.choice('billing.cycle', BILLING_CYCLES);
  return (
    cycle && {
      cycle,
      interval: form.integer('billing.interval'),
      totalCycles: form.integer('billing.totalCycles'),
      trialDays: form.integer('billing.trialDays'),
      firstPaymentAmount: form.amount('billing.firstPaymentAmount', currency),
    }
  );
}

/** Reads a `ProductForm`. */
export async function productInput(args: ActionArgs): Promise<ProductInput> {
  const { form } = args;
  const currency = form.currency('price.currency');
  return {
    name: form.text('name'),
    price: { amount: form.required('price.amount', form.amount('price.amount', currency)), currency },
    billing: billingOf(form, currency),
    maxInstallments: form.integer('maxInstallments'),
    methods: form.choices('methods', PAYMENT_METHODS),
    preferredGateway: form.choice('preferredGateway', GATEWAYS),
    slug: form.optional('slug'),
    description: form.optional('description'),
    benefits: form
      .text('benefits')
      .split('\n')
      .filter((line) => line.trim()),
    buttonText: form.optional('buttonText'),
    successMessage: form.optional('successMessage'),
    accessUrl: form.optional('accessUrl'),
    active: form.checked('active'),
    imageId: await imageIdOf(args, 'imageId'),
  };
}
