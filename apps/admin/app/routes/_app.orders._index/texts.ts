import { defineTexts } from '../../language/texts.ts';

export const texts = defineTexts({
  en: {
    search: 'Name, e-mail or id',
    empty: 'No orders yet',
    emptyHint: 'Share a product’s checkout link. Every purchase and renewal appears here, paid or not.',
    toProducts: 'Go to products',
  },
  pt: {
    search: 'Nome, e-mail ou id',
    empty: 'Nenhum pedido ainda',
    emptyHint:
      'Divulgue o link de checkout de um produto. Toda compra e renovação aparece aqui, paga ou não.',
    toProducts: 'Ir para produtos',
  },
});
