import { builder } from '../builder.ts';

export const AddressInput = builder.inputType('AddressInput', {
  fields: (t) => ({
    postalCode: t.string({ required: true, description: 'In Brazil the CEP, with or without punctuation.' }),
    street: t.string({ required: true, description: 'The street.' }),
    number: t.string({ required: true, description: 'The house number, or S/N.' }),
    complement: t.string({ description: 'Flat, floor or block.' }),
    district: t.string({ description: 'The neighbourhood.' }),
    city: t.string({ required: true, description: 'The city.' }),
    state: t.string({ description: 'In Brazil, its name or its two letters.' }),
    country: t.string({ required: true, description: 'ISO 3166-1 alpha-2.' }),
  }),
});

export const BuyerInput = builder.inputType('BuyerInput', {
  description: 'Document, phone and address are needed only where the gateway needs them.',
  fields: (t) => ({
    email: t.string({ required: true, description: 'In any letter case.' }),
    name: t.string({ required: true, description: 'In any script.' }),
    document: t.string({ description: 'CPF or CNPJ, with or without punctuation.' }),
    phone: t.string({
      description: "Without a country code, it is read as of the address's country, or else Brazil.",
    }),
    address: t.field({ type: AddressInput, description: 'The billing address.' }),
  }),
});

export const CardTokenInput = builder.inputType('CardTokenInput', {
  description: 'A token works only at the account that made it.',
  fields: (t) => ({
    gatewayAccountId: t.id({ required: true, description: 'The account whose public key made it.' }),
    token: t.string({ required: true, description: "What the gateway's browser script gave." }),
    brand: t.string({ description: "The card's brand, which Mercado Pago needs." }),
  }),
});
