import type { Refusals } from '../../forms/problem-wording.ts';
import { defineTexts } from '../../language/texts.ts';

const refusals: Refusals = {
  UPGRADE_UNPAID: 'The charge did not go through, so the plan has not changed.',
};

export const texts = defineTexts({
  en: {
    title: 'Change plan',
    back: 'Subscription',
    present: (name: string, plan: string, price: string) => `${name} is on ${plan}, at ${price}.`,
    newPlan: 'New plan',
    choose: 'Choose one',
    noPlans: 'There is no other recurring product in this currency.',
    directions: { UPGRADE: 'Upgrade', DOWNGRADE: 'Downgrade' },
    appliesNow: (plan: string) => `${plan} starts now.`,
    appliesOn: (plan: string, date: string) => `${plan} starts at the renewal, on ${date}.`,
    charge: 'New plan, until the next renewal',
    credit: 'Unused days of the present plan',
    today: 'Charged today',
    later: (date: string) => `Each cycle, from ${date}`,
    endsDiscount: 'The discount on the present plan ends with this change.',
    byPix: 'There is no card, so the customer is sent a Pix. The plan changes once that is paid.',
    confirm: 'Change plan',
    confirmAndCharge: (amount: string) => `Charge ${amount} and change`,
    refusals,
  },
  pt: {
    title: 'Mudar de plano',
    back: 'Assinatura',
    present: (name, plan, price) => `${name} está em ${plan}, a ${price}.`,
    newPlan: 'Novo plano',
    choose: 'Escolha um',
    noPlans: 'Não há outro produto recorrente nesta moeda.',
    directions: { UPGRADE: 'Upgrade', DOWNGRADE: 'Downgrade' },
    appliesNow: (plan) => `${plan} começa agora.`,
    appliesOn: (plan, date) => `${plan} começa na renovação, em ${date}.`,
    charge: 'Novo plano, até a próxima renovação',
    credit: 'Dias não usados do plano atual',
    today: 'Cobrado hoje',
    later: (date) => `Cada ciclo, a partir de ${date}`,
    endsDiscount: 'O desconto do plano atual termina com esta mudança.',
    byPix: 'Não há cartão, então o cliente recebe um Pix. O plano muda quando ele for pago.',
    confirm: 'Mudar de plano',
    confirmAndCharge: (amount) => `Cobrar ${amount} e mudar`,
    refusals: {
      UPGRADE_UNPAID: 'A cobrança não foi aprovada, então o plano não mudou.',
      PLAN_NOT_CHANGEABLE:
        'O plano não pode mudar agora: a assinatura está pausada, em atraso, com cancelamento marcado ou já paga para o próximo período.',
      PLAN_NOT_ALLOWED: 'Não é possível mudar para este plano.',
      ALREADY_SUBSCRIBED: 'Este cliente já tem esse plano.',
      AMOUNT_BELOW_MINIMUM: 'O preço desse plano fica abaixo do mínimo dos gateways.',
      TOTAL_CHANGED: 'O valor mudou. Confira os novos números e confirme de novo.',
      PAYMENT_IN_PROGRESS: 'Um pagamento desta assinatura ainda está sendo confirmado.',
      CARD_NOT_CHARGEABLE: 'O cartão desta assinatura não pode ser cobrado agora.',
      SUBSCRIPTION_ENDED: 'Esta assinatura já terminou.',
    },
  },
});
