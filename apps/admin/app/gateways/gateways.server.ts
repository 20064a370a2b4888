import { PAYMENT_METHODS } from '@paggo/core/vocabulary';
import { REFUSAL } from '../fragments.ts';
import { graphql } from '../graphql.ts';
import type { SubmittedForm } from '../server/submitted-form.server.ts';

export const UPDATE_ACCOUNT = graphql(
  `mutation UpdateGatewayAccount($input: UpdateGatewayAccountInput!) {
    updateGatewayAccount(input: $input) { __typename ...Refusal }
  }`,
  [REFUSAL],
);

type AccountInput = Omit<ReturnType<typeof graphql.scalar<'AddGatewayAccountInput'>>, 'gateway'>;

/** Reads `AccountFields`. */
export function accountInput(form: SubmittedForm): AccountInput {
  return {
    name: form.text('name'),
    credentials: form.list('credentialKeys').map((key) => ({ key, value: form.text(`credentials.${key}`) })),
    switches: form.list('switches'),
    methods: form.choices('methods', PAYMENT_METHODS),
    currencies: form
      .text('currencies')
      .split(/[\s,;]+/)
      .filter(Boolean),
  };
}

export function byKey(generated: { key: string; value: string }[]): Record<string, string> {
  return Object.fromEntries(generated.map(({ key, value }) => [key, value]));
}
