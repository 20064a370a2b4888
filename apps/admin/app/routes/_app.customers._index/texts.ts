import { defineTexts } from '../../language/texts.ts';

export const texts = defineTexts({
  en: {
    search: 'Name, e-mail, CPF or id',
    since: 'Since',
    purchases: 'Purchases',
    spent: 'Total spent',
    empty: 'No customers yet',
    emptyHint: 'Whoever tries to pay for one of your products appears here.',
  },
  pt: {
    search: 'Nome, e-mail, CPF ou id',
    since: 'Desde',
    purchases: 'Compras',
    spent: 'Total gasto',
    empty: 'Nenhum cliente ainda',
    emptyHint: 'Quem tentar pagar por um dos seus produtos aparece aqui.',
  },
});
