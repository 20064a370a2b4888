import type { Address } from '@paggo/core/vocabulary';
import { buyerOf, storedLocale } from '@paggo/domain/customers/buyer';
import { builder } from '../builder.ts';
import { Locale } from '../types/enums.ts';

export const AddressType = builder.objectRef<Address>('Address').implement({
  description: 'A billing address.',
  fields: (t) => ({
    postalCode: t.exposeString('postalCode', { description: 'In Brazil, the 8 digits of the CEP.' }),
    street: t.exposeString('street', { description: 'The street.' }),
    number: t.exposeString('number', { description: 'The house number, or S/N.' }),
    complement: t.exposeString('complement', { nullable: true, description: 'Flat, floor or block.' }),
    district: t.exposeString('district', { nullable: true, description: 'The neighbourhood.' }),
    city: t.exposeString('city', { description: 'The city.' }),
    state: t.exposeString('state', { nullable: true, description: 'In Brazil, its two letters.' }),
    country: t.exposeString('country', { description: 'ISO 3166-1 alpha-2.' }),
  }),
});

builder.prismaObject('Customer', {
  description: "One of a merchant's buyers. There is one for each e-mail address.",
  authScopes: { $any: { can: 'customers:read', buyer: true } },
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    email: t.exposeString('email', { description: 'In lower case.' }),
    name: t.exposeString('name', { description: 'As given at the first purchase.' }),
    document: t.exposeString('document', {
      nullable: true,
      description: 'CPF or CNPJ, without punctuation.',
    }),
    phone: t.exposeString('phone', { nullable: true, description: 'E.164.' }),
    address: t.field({
      type: AddressType,
      nullable: true,
      description: 'Where a gateway needed one.',
      resolve: (customer) => buyerOf(customer).address,
    }),
    country: t.exposeString('country', { nullable: true, description: 'ISO 3166-1 alpha-2.' }),
    locale: t.field({
      type: Locale,
      description: 'The language of their messages.',
      resolve: ({ locale }) => storedLocale(locale),
    }),
    anonymisedAt: t.expose('anonymisedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When their personal data was erased.',
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When they first tried to pay.' }),
    savedCards: t.relation('savedCards', {
      description: 'Newest first.',
      query: { where: { removedAt: null }, orderBy: { id: 'desc' } },
    }),
  }),
});

builder.prismaObject('SavedCard', {
  description: 'A card that one or more gateways keep for a customer.',
  authScopes: { $any: { merchant: true, buyer: true } },
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    brand: t.exposeString('brand', { description: 'Such as visa.' }),
    last4: t.exposeString('last4', { description: 'Its last four digits.' }),
    expMonth: t.exposeInt('expMonth', {
      nullable: true,
      description: 'From 1 to 12, where the gateway tells.',
    }),
    expYear: t.exposeInt('expYear', { nullable: true, description: 'Four digits, where the gateway tells.' }),
    blocked: t.boolean({
      description: 'Its bank has said not to try it again.',
      resolve: ({ blockedAt }) => blockedAt !== null,
    }),
  }),
});
