import { defineTexts } from '../../language/texts.ts';

export const texts = defineTexts({
  en: {
    search: 'Name, e-mail or id',
    empty: 'No subscriptions yet',
    emptyHint: 'One starts when someone signs up to a recurring product.',
    lastDays: 'In the last 30 days',
  },
  pt: {
    search: 'Nome, e-mail ou id',
    empty: 'Nenhuma assinatura ainda',
    emptyHint: 'Uma assinatura começa quando alguém adere a um produto recorrente.',
    lastDays: 'Nos últimos 30 dias',
  },
});
