import { createProduct } from '@paggo/domain/catalog/create-product';
import { updateProduct } from '@paggo/domain/catalog/update-product';
import type { InputFieldMap } from '@pothos/core';
import { builder, type InputFields } from '../builder.ts';
import { BillingCycle, Gateway, PaymentMethod } from '../types/enums.ts';
import { refusals } from '../types/errors.ts';
import { MoneyInput } from '../types/money.ts';

const BillingInput = builder.inputType('BillingInput', {
  fields: (t) => ({
    cycle: t.field({ type: BillingCycle, required: true, description: 'The unit of the period.' }),
    interval: t.int({ description: 'How many units make one period. 1 by default.' }),
    totalCycles: t.int({ description: 'It expires after this many. Left out for no end.' }),
    trialDays: t.int({ description: 'Free days before the first charge.' }),
    firstPaymentAmount: t.field({
      type: 'MinorUnits',
      description: 'The price of the first cycle, where it differs.',
    }),
  }),
});

function optionalFields(t: InputFields): InputFieldMap {
  return {
    billing: t.field({ type: BillingInput, description: 'None for a one-time product.' }),
    maxInstallments: t.int({
      description: 'The most card instalments of a one-time purchase. 1 by default.',
    }),
    methods: t.field({ type: [PaymentMethod], description: 'All by default.' }),
    preferredGateway: t.field({ type: Gateway, description: 'Tried first while it is healthy.' }),
    slug: t.string({ description: 'Its part of the checkout address: letters, digits and hyphens.' }),
    description: t.string({ description: 'Plain text for the checkout.' }),
    benefits: t.stringList({ description: 'Up to 12 short lines for the checkout.' }),
    imageId: t.id({ description: 'From `uploadImage`.' }),
    buttonText: t.string({ description: "Replaces the pay button's text." }),
    successMessage: t.string({ description: 'Shown once an order is paid.' }),
    accessUrl: t.string({ description: 'Where a buyer gets the product, once an order is paid.' }),
    active: t.boolean({ description: 'True by default.' }),
  };
}

const CreateProductInput = builder.inputType('CreateProductInput', {
  fields: (t) => ({
    name: t.string({ required: true, description: 'Shown to buyers.' }),
    price: t.field({ type: MoneyInput, required: true, description: 'Of the purchase, or of one cycle.' }),
    ...optionalFields(t),
  }),
});

const UpdateProductInput = builder.inputType('UpdateProductInput', {
  description: 'What is left out stays as it is, and null gives the default. `billing` is replaced whole.',
  fields: (t) => ({
    productId: t.id({ required: true, description: 'The product to change.' }),
    name: t.string({ description: 'Shown to buyers.' }),
    price: t.field({ type: MoneyInput, description: 'Of the purchase, or of one cycle.' }),
    ...optionalFields(t),
  }),
});

builder.mutationFields((t) => ({
  createProduct: t.withAuth({ can: 'catalog:write' }).prismaField({
    description: 'Puts a product on sale.',
    type: 'Product',
    errors: refusals,
    args: { input: t.arg({ type: CreateProductInput, required: true }) },
    resolve: async (query, _root, { input }, { deps, actor }) => {
      const { id } = await createProduct(deps, actor, input);
      return deps.db.product.findUniqueOrThrow({ ...query, where: { id } });
    },
  }),
  updateProduct: t.withAuth({ can: 'catalog:write' }).prismaField({
    description: 'Changes a product for later purchases. Running subscriptions keep their terms.',
    type: 'Product',
    errors: refusals,
    args: { input: t.arg({ type: UpdateProductInput, required: true }) },
    resolve: async (query, _root, { input }, { deps, actor }) => {
      const { id } = await updateProduct(deps, actor, input);
      return deps.db.product.findUniqueOrThrow({ ...query, where: { id } });
    },
  }),
}));
