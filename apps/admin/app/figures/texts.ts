import { defineTexts } from '../language/texts.ts';

/** Each metric's name and formula, as docs/metrics.md gives them. */
export const metrics = defineTexts({
  en: {
    net: {
      name: 'Net revenue',
      formula:
        'Payments − refunds − chargebacks, each on the day that the money moved. Before gateways’ fees.',
    },
    gross: {
      name: 'Payments',
      formula: 'All the money received, before refunds, chargebacks and gateways’ fees.',
    },
    sales: {
      name: 'Sales',
      formula: 'Orders paid with money, renewals included. A free trial is not a sale.',
    },
    averageSale: { name: 'Average sale', formula: 'What the sales came to ÷ their number. Before refunds.' },
    mrr: {
      name: 'MRR',
      formula:
        'Active and past-due subscriptions, each at its price ÷ the months in its cycle. Trials and pauses are left out. Only a discount that never ends lowers it.',
    },
    subscribers: { name: 'Subscribers', formula: 'The subscriptions that count towards MRR.' },
    churn: {
      name: 'Churn',
      formula:
        'Subscribers lost ÷ (those at the start + those gained). A subscriber is lost on the day that the subscription ends or pauses.',
    },
    lifetimeValue: {
      name: 'LTV',
      formula: 'MRR per subscriber ÷ the churn of the last 30 days. There is none at zero churn.',
    },
    conversion: {
      name: 'Conversion',
      formula: 'Checkouts that were paid ÷ checkouts opened, in any currency. A trial counts as paid.',
    },
    spent: { name: 'Total spent', formula: 'This customer’s payments − refunds − chargebacks.' },
    purchases: {
      name: 'Purchases',
      formula: 'Paid orders, renewals included. Free ones and those refunded in full are left out.',
    },
    DUNNING: { name: 'Dunning', formula: 'Net revenue of renewals that were paid after falling past due.' },
    RECOVERY: { name: 'Cart recovery', formula: 'Net revenue of checkouts that were paid after a reminder.' },
    FAILOVER: {
      name: 'Failover',
      formula:
        'Net revenue of orders paid at another gateway, after the first failed, declined or was unhealthy.',
    },
  },
  pt: {
    net: {
      name: 'Receita líquida',
      formula:
        'Pagamentos − reembolsos − chargebacks, cada um no dia em que o dinheiro se moveu. Antes das tarifas dos gateways.',
    },
    gross: {
      name: 'Pagamentos',
      formula: 'Todo o dinheiro recebido, antes de reembolsos, chargebacks e tarifas.',
    },
    sales: {
      name: 'Vendas',
      formula: 'Pedidos pagos com dinheiro, incluindo renovações. Um teste grátis não é venda.',
    },
    averageSale: {
      name: 'Ticket médio',
      formula: 'O valor das vendas ÷ o número de vendas. Antes de reembolsos.',
    },
    mrr: {
      name: 'MRR',
      formula:
        'Assinaturas ativas e em atraso, cada uma pelo preço ÷ os meses do ciclo. Testes e pausas ficam de fora. Só um desconto permanente o reduz.',
    },
    spent: { name: 'Total gasto', formula: 'Pagamentos deste cliente − reembolsos − chargebacks.' },
    purchases: {
      name: 'Compras',
      formula: 'Pedidos pagos, com renovações. Ficam de fora os gratuitos e os reembolsados por inteiro.',
    },
    subscribers: { name: 'Assinantes', formula: 'As assinaturas que entram no MRR.' },
    churn: {
      name: 'Churn',
      formula:
        'Assinantes perdidos ÷ (os do início + os novos). Um assinante é perdido no dia em que a assinatura termina ou é pausada.',
    },
    lifetimeValue: {
      name: 'LTV',
      formula: 'MRR por assinante ÷ o churn dos últimos 30 dias. Com churn zero não há LTV.',
    },
    conversion: {
      name: 'Conversão',
      formula: 'Checkouts pagos ÷ checkouts abertos, em qualquer moeda. Um teste grátis conta como pago.',
    },
    DUNNING: {
      name: 'Régua de cobrança',
      formula: 'Receita líquida de renovações pagas depois de ficarem em atraso.',
    },
    RECOVERY: {
      name: 'Recuperação de carrinho',
      formula: 'Receita líquida de checkouts pagos depois de um lembrete.',
    },
    FAILOVER: {
      name: 'Troca de gateway',
      formula:
        'Receita líquida de pedidos pagos em outro gateway, depois que o primeiro falhou, recusou ou estava instável.',
    },
  },
});

export const figureTexts = defineTexts({
  en: {
    formulaOf: (name: string) => `How ${name} is worked out`,
    against: (value: string) => `vs. ${value}`,
    points: 'pp',
    currency: 'Currency',
    nothing: 'Nothing in this period',
    periodBefore: 'Period before',
  },
  pt: {
    formulaOf: (name) => `Como se calcula: ${name}`,
    against: (value) => `vs. ${value}`,
    points: 'p.p.',
    currency: 'Moeda',
    nothing: 'Nada neste período',
    periodBefore: 'Período anterior',
  },
});
