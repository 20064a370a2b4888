import { defineTexts } from '../../language/texts.ts';

export const texts = defineTexts({
  en: {
    attribution:
      'A sale counts under the UTM values of the checkout link that its buyer opened. An upsell counts with the order before it.',
    by: { source: 'Sales by source', medium: 'Sales by medium', campaign: 'Sales by campaign' },
    customers: 'Customers by country',
    customersNote: 'Those whose first purchase or trial fell in this period, in any currency.',
    byCountry: 'Sales by country',
    country: 'Country',
  },
  pt: {
    attribution:
      'Uma venda conta para os valores UTM do link de checkout que o comprador abriu. Um upsell conta com o pedido anterior.',
    by: { source: 'Vendas por origem', medium: 'Vendas por mídia', campaign: 'Vendas por campanha' },
    customers: 'Clientes por país',
    customersNote: 'Quem fez a primeira compra ou teste neste período, em qualquer moeda.',
    byCountry: 'Vendas por país',
    country: 'País',
  },
});
