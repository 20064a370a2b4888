import { defineTexts } from '../../language/texts.ts';

export const texts = defineTexts({
  en: {
    search: 'Name, e-mail or id',
    empty: 'No subscriptions yet',
    emptyHint: 'One starts when someone signs up to a recurring product.',
    mrrFormula: 'Active and past due, by the month',
    subscribers: 'Paying subscribers',
    subscribersFormula: 'Those that count in MRR',
    churn: 'Churn, 30 days',
    churnFormula: 'Lost ÷ (at the start + gained)',
    ltvFormula: 'MRR per subscriber ÷ churn',
    currency: 'Figures in',
  },
  pt: {
    search: 'Nome, e-mail ou id',
    empty: 'Nenhuma assinatura ainda',
    emptyHint: 'Uma assinatura começa quando alguém adere a um produto recorrente.',
    mrrFormula: 'Ativas e em atraso, por mês',
    subscribers: 'Assinantes pagantes',
    subscribersFormula: 'Os que contam no MRR',
    churn: 'Churn, 30 dias',
    churnFormula: 'Perdidos ÷ (no início + ganhos)',
    ltvFormula: 'MRR por assinante ÷ churn',
    currency: 'Números em',
  },
});
