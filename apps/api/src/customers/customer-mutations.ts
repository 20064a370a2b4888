import { anonymiseCustomer } from '@paggo/domain/customers/anonymise-customer';
import { updateCustomer } from '@paggo/domain/customers/update-customer';
import { builder } from '../builder.ts';
import { AddressInput } from '../checkout/buyer-inputs.ts';
import { Locale } from '../types/enums.ts';
import { refusals } from '../types/errors.ts';

const customerId = { required: true, description: 'The customer.' } as const;

const UpdateCustomerInput = builder.inputType('UpdateCustomerInput', {
  description: 'What is left out stays as it is. Null clears the document, the phone or the address.',
  fields: (t) => ({
    customerId: t.id(customerId),
    email: t.string({ description: 'Changing it signs them out of the portal.' }),
    name: t.string({ description: 'In any script.' }),
    document: t.string({ description: 'CPF or CNPJ, with or without punctuation.' }),
    phone: t.string({ description: 'Outside Brazil, with + and the country code.' }),
    address: t.field({ type: AddressInput, description: 'The billing address.' }),
    locale: t.field({ type: Locale, description: 'The language of their messages.' }),
  }),
});

const AnonymiseCustomerInput = builder.inputType('AnonymiseCustomerInput', {
  fields: (t) => ({ customerId: t.id(customerId) }),
});

builder.mutationFields((t) => ({
  updateCustomer: t.withAuth({ can: 'customers:write' }).prismaField({
    description: "Corrects a customer's details, for their messages and their coming renewals.",
    type: 'Customer',
    errors: refusals,
    args: { input: t.arg({ type: UpdateCustomerInput, required: true }) },
    resolve: async (query, _root, { input }, { deps, actor }) =>
      deps.db.customer.findUniqueOrThrow({
        ...query,
        where: { id: await updateCustomer(deps, actor, input) },
      }),
  }),
  anonymiseCustomer: t.withAuth({ can: 'customers:write' }).prismaField({
    description:
      'Erases a person and their cards for good, and keeps the amounts. Refused while a subscription runs or a payment is open.',
    type: 'Customer',
    errors: refusals,
    args: { input: t.arg({ type: AnonymiseCustomerInput, required: true }) },
    resolve: async (query, _root, { input }, { deps, actor }) =>
      deps.db.customer.findUniqueOrThrow({
        ...query,
        where: { id: await anonymiseCustomer(deps, actor, input) },
      }),
  }),
}));
