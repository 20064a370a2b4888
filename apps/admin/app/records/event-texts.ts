import type { PaymentMethod } from '@paggo/core/vocabulary';
import { defineTexts } from '../language/texts.ts';

type CancelCause = 'BUYER' | 'MERCHANT' | 'NON_PAYMENT' | 'WITHDRAWAL';

/** An event's details, ready to print. Each is null where the event has none. */
export interface Told {
  /** Null for zero too. */
  amount: string | null;
  gateway: string | null;
  method: PaymentMethod | null;
  date: string | null;
  time: string | null;
  day: number | null;
  cause: CancelCause | null;
  plan: string | null;
  percentOff: number | null;
}

function titles<Type extends string>(
  byType: Record<Type, (told: Told) => string>,
): Record<Type, (told: Told) => string> {
  return byType;
}

const CANCELLED: Record<'en' | 'pt', Record<CancelCause, string>> = {
  en: {
    BUYER: 'Cancelled by the customer',
    MERCHANT: 'Cancelled by you',
    NON_PAYMENT: 'Cancelled for non-payment',
    WITHDRAWAL: 'Cancelled within the guarantee',
  },
  pt: {
    BUYER: 'Cancelada pelo cliente',
    MERCHANT: 'Cancelada por você',
    NON_PAYMENT: 'Cancelada por falta de pagamento',
    WITHDRAWAL: 'Cancelada dentro da garantia',
  },
};

export const eventTexts = defineTexts({
  en: {
    titles: titles({
      'payment.pending': ({ method, time }) =>
        method === 'CARD'
          ? 'Waiting for 3-D Secure or for the gateway’s review'
          : `Waiting for the ${method === 'PIX' ? 'Pix' : 'boleto'} to be paid, until ${time}`,
      'payment.declined': ({ gateway }) => `Declined at ${gateway}`,
      'payment.unavailable': ({ gateway }) => `${gateway} did not take the payment, and charged nothing`,
      'payment.unknown': ({ gateway }) => `No clear answer from ${gateway}`,
      'payment.expired': () => 'The time to pay ran out',
      'payment.cancelled': ({ gateway }) => `The open payment at ${gateway} was cancelled`,
      'payment.surplus': ({ gateway }) => `${gateway} took money that the order no longer needed`,
      'payment.returned': ({ amount }) => `${amount} paid in excess was returned`,
      'payment.needs_attention': ({ gateway }) => `The payment at ${gateway} was put before you`,
      'order.paid': ({ amount, gateway }) => {
        if (amount) return gateway ? `${amount} paid at ${gateway}` : `${amount} paid`;
        return gateway ? `Card checked at ${gateway}, with nothing charged` : 'Nothing to pay';
      },
      'order.cancelled': () => 'The unpaid order was cancelled',
      'order.refunded': ({ amount }) => `${amount} refunded`,
      'order.withdrawn': () => 'The customer withdrew within the guarantee',
      'order.disputed': ({ amount }) => `${amount} disputed at the bank`,
      'refund.requested': ({ amount }) => `Refund of ${amount} requested`,
      'refund.failed': ({ amount }) => `The refund of ${amount} failed`,
      'dispute.won': ({ amount }) => `Dispute won: ${amount} is back`,
      'dispute.lost': ({ amount }) => `Dispute of ${amount} lost`,
      'subscription.created': () => 'Subscription started',
      'subscription.imported': () => 'Subscription imported',
      'subscription.trial_ending': ({ date }) => `Reminder that the trial ends on ${date}`,
      'subscription.reminded': ({ amount, date }) => `Reminder of ${amount} due on ${date}`,
      'subscription.payment_due': ({ amount, date }) => `Payment link for ${amount}, due on ${date}`,
      'subscription.charge_postponed': ({ time }) => `Gateway outage: the charge waits until ${time}`,
      'subscription.past_due': ({ amount }) => `${amount} is overdue`,
      'subscription.dunning_step': ({ day, date }) => `Dunning day ${day}: cancels on ${date} unless paid`,
      'subscription.recovered': () => 'Recovered: the subscription is active again',
      'subscription.card_requested': () => 'The customer was asked for a new card',
      'subscription.card_changed': () => 'Card changed',
      'subscription.card_expiring': () => 'The card is about to expire',
      'subscription.paused': ({ date }) => (date ? `Paused until ${date}` : 'Paused'),
      'subscription.resumed': () => 'Resumed',
      'subscription.cancel_scheduled': ({ date }) => `Set to end on ${date}`,
      'subscription.cancel_undone': () => 'Cancellation undone',
      'subscription.cancelled': ({ cause }) => CANCELLED.en[cause ?? 'MERCHANT'],
      'subscription.expired': () => 'The last cycle ended',
      'subscription.plan_change_scheduled': ({ plan }) =>
        `Set to change to ${plan ?? 'another plan'} at renewal`,
      'subscription.plan_change_undone': () => 'Change of plan undone',
      'subscription.plan_changed': ({ plan }) => `Changed to ${plan ?? 'another plan'}`,
      'subscription.retained': ({ percentOff }) =>
        `Took ${percentOff ? `${percentOff}% off` : 'a pause'} instead of cancelling`,
    }),
    whyUnknownWaits: 'It may have charged, so nothing else is tried until Paggo learns the truth.',
    declines: {
      SOFT: 'It may work later, or at another gateway.',
      HARD: 'The bank says not to try this card again.',
      BAD_DATA: 'It will not work with these details.',
      AUTHENTICATE: 'Only the cardholder can go on.',
    },
    sent: (bySms: boolean): string => (bySms ? 'SMS sent' : 'E-mail sent'),
    notSent: (why: string) => `A message could not be sent: ${why}`,
  },
  pt: {
    titles: {
      'payment.pending': ({ method, time }) =>
        method === 'CARD'
          ? 'Aguardando o 3-D Secure ou a análise do gateway'
          : `Aguardando o pagamento do ${method === 'PIX' ? 'Pix' : 'boleto'}, até ${time}`,
      'payment.declined': ({ gateway }) => `Recusado em ${gateway}`,
      'payment.unavailable': ({ gateway }) => `${gateway} não processou o pagamento, e nada foi cobrado`,
      'payment.unknown': ({ gateway }) => `Sem resposta clara de ${gateway}`,
      'payment.expired': () => 'O prazo para pagar terminou',
      'payment.cancelled': ({ gateway }) => `O pagamento em aberto em ${gateway} foi cancelado`,
      'payment.surplus': ({ gateway }) => `${gateway} recebeu um valor de que o pedido já não precisava`,
      'payment.returned': ({ amount }) => `Pagamento excedente de ${amount} devolvido`,
      'payment.needs_attention': ({ gateway }) => `O pagamento em ${gateway} foi encaminhado a você`,
      'order.paid': ({ amount, gateway }) => {
        if (amount) return gateway ? `Pagamento de ${amount} via ${gateway}` : `Pagamento de ${amount}`;
        return gateway ? `Cartão verificado via ${gateway}, sem cobrança` : 'Nada a pagar';
      },
      'order.cancelled': () => 'O pedido não pago foi cancelado',
      'order.refunded': ({ amount }) => `Reembolso de ${amount} concluído`,
      'order.withdrawn': () => 'O cliente desistiu dentro da garantia',
      'order.disputed': ({ amount }) => `Contestação de ${amount} no banco`,
      'refund.requested': ({ amount }) => `Reembolso de ${amount} solicitado`,
      'refund.failed': ({ amount }) => `O reembolso de ${amount} falhou`,
      'dispute.won': ({ amount }) => `Contestação ganha: ${amount} de volta`,
      'dispute.lost': ({ amount }) => `Contestação de ${amount} perdida`,
      'subscription.created': () => 'Assinatura iniciada',
      'subscription.imported': () => 'Assinatura importada',
      'subscription.trial_ending': ({ date }) => `Lembrete de que o teste termina em ${date}`,
      'subscription.reminded': ({ amount, date }) => `Lembrete da cobrança de ${amount} em ${date}`,
      'subscription.payment_due': ({ amount, date }) => `Link de pagamento de ${amount}, para ${date}`,
      'subscription.charge_postponed': ({ time }) => `Gateway fora do ar: a cobrança espera até ${time}`,
      'subscription.past_due': ({ amount }) => `Cobrança de ${amount} em atraso`,
      'subscription.dunning_step': ({ day, date }) =>
        `Dia ${day} do atraso: cancela em ${date} se não for paga`,
      'subscription.recovered': () => 'Recuperada: a assinatura está ativa de novo',
      'subscription.card_requested': () => 'Foi pedido um novo cartão ao cliente',
      'subscription.card_changed': () => 'Cartão trocado',
      'subscription.card_expiring': () => 'O cartão está para vencer',
      'subscription.paused': ({ date }) => (date ? `Pausada até ${date}` : 'Pausada'),
      'subscription.resumed': () => 'Retomada',
      'subscription.cancel_scheduled': ({ date }) => `Programada para terminar em ${date}`,
      'subscription.cancel_undone': () => 'Cancelamento desfeito',
      'subscription.cancelled': ({ cause }) => CANCELLED.pt[cause ?? 'MERCHANT'],
      'subscription.expired': () => 'O último ciclo terminou',
      'subscription.plan_change_scheduled': ({ plan }) => `Muda para ${plan ?? 'outro plano'} na renovação`,
      'subscription.plan_change_undone': () => 'Mudança de plano desfeita',
      'subscription.plan_changed': ({ plan }) => `Mudou para ${plan ?? 'outro plano'}`,
      'subscription.retained': ({ percentOff }) =>
        `Aceitou ${percentOff ? `${percentOff}% de desconto` : 'uma pausa'} em vez de cancelar`,
    },
    whyUnknownWaits: 'Pode ter havido cobrança, então nada mais é tentado até o Paggo saber o resultado.',
    declines: {
      SOFT: 'Pode funcionar mais tarde, ou em outro gateway.',
      HARD: 'O banco orienta a não tentar este cartão de novo.',
      BAD_DATA: 'Não vai funcionar com estes dados.',
      AUTHENTICATE: 'Só o titular do cartão pode prosseguir.',
    },
    sent: (bySms) => (bySms ? 'SMS enviado' : 'E-mail enviado'),
    notSent: (why) => `Uma mensagem não pôde ser enviada: ${why}`,
  },
});
