import { defineTexts } from '../../language/texts.ts';

export const texts = defineTexts({
  en: {
    funnel: 'Funnel',
    steps: { visited: 'Visited', identified: 'Gave an e-mail', submitted: 'Tried to pay', paid: 'Approved' },
    ofStepBefore: (share: string) => `${share} of the step before`,
    gateways: 'Approval and latency',
    gatewaysFormula:
      'Approval = approved ÷ (approved + declined + unavailable), over card attempts in any currency. Latency is the mean time to an answer.',
    account: 'Account',
    attempts: 'All attempts',
    outcomes: { approved: 'Cards approved', declined: 'Declined', unavailable: 'Unavailable' },
    approval: 'Approval',
    latency: 'Latency',
    offers: 'Order bumps and upsells',
    offersFormula:
      'Take rate = buyers who paid for the offer ÷ paid orders that it was offered with. Revenue is before refunds.',
    offer: 'Offer',
    kinds: {
      BUMP: (product: string) => `Order bump with ${product}`,
      UPSELL: (product: string) => `Upsell after ${product}`,
      DOWNSELL: (product: string) => `Downsell after ${product}`,
    },
    shown: 'Shown',
    taken: 'Taken',
    takeRate: 'Take rate',
    gross: 'Revenue',
  },
  pt: {
    funnel: 'Funil',
    steps: {
      visited: 'Visitaram',
      identified: 'Deram o e-mail',
      submitted: 'Tentaram pagar',
      paid: 'Aprovados',
    },
    ofStepBefore: (share) => `${share} da etapa anterior`,
    gateways: 'Aprovação e latência',
    gatewaysFormula:
      'Aprovação = aprovadas ÷ (aprovadas + recusadas + indisponíveis), nas tentativas com cartão em qualquer moeda. Latência é o tempo médio de resposta.',
    account: 'Conta',
    attempts: 'Tentativas',
    outcomes: { approved: 'Aprovadas no cartão', declined: 'Recusadas', unavailable: 'Indisponíveis' },
    approval: 'Aprovação',
    latency: 'Latência',
    offers: 'Order bumps e upsells',
    offersFormula:
      'Adesão = compradores que pagaram pela oferta ÷ pedidos pagos em que ela foi oferecida. A receita é antes de reembolsos.',
    offer: 'Oferta',
    kinds: {
      BUMP: (product) => `Order bump com ${product}`,
      UPSELL: (product) => `Upsell após ${product}`,
      DOWNSELL: (product) => `Downsell após ${product}`,
    },
    shown: 'Exibições',
    taken: 'Aceites',
    takeRate: 'Adesão',
    gross: 'Receita',
  },
});
