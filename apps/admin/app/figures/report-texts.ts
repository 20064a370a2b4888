import { defineTexts } from '../language/texts.ts';

export const reportTexts = defineTexts({
  en: {
    title: 'Reports',
    covers: (period: string, timezone: string) => `${period}. Days begin in ${timezone}.`,
    tabs: { revenue: 'Revenue', checkout: 'Checkout', subscriptions: 'Subscriptions', origins: 'Origins' },
    period: 'Period',
    days: (days: number) => `${days} days`,
    from: 'From',
    to: 'To',
    by: 'By',
    groupings: { DAY: 'Day', WEEK: 'Week', MONTH: 'Month' },
    datesRefused:
      'These dates were not used. The first must not be after the last, and a period is at most ten years.',
    none: 'Not given',
  },
  pt: {
    title: 'Relatórios',
    covers: (period, timezone) => `${period}. Os dias seguem o fuso ${timezone}.`,
    tabs: { revenue: 'Receita', checkout: 'Checkout', subscriptions: 'Assinaturas', origins: 'Origens' },
    period: 'Período',
    days: (days) => `${days} dias`,
    from: 'De',
    to: 'Até',
    by: 'Por',
    groupings: { DAY: 'Dia', WEEK: 'Semana', MONTH: 'Mês' },
    datesRefused:
      'Estas datas não foram usadas. A primeira não pode vir depois da última, e um período tem no máximo dez anos.',
    none: 'Não informado',
  },
});
