import type { Money } from '@paggo/core/money';
import { button, heading, paragraph, table } from '../../blocks.ts';
import { LABELS } from '../../phrases.ts';
import type { Draft, Writer } from '../../template.ts';

const WHAT_TO_DO = {
  unknown: {
    en: 'The gateway has not said whether this payment went through, so the order takes no new attempt. Look it up in the gateway’s dashboard, then record the result on the order.',
    pt: 'O gateway não informou se este pagamento foi concluído, por isso o pedido não aceita nova tentativa. Consulte o painel do gateway e registre o resultado no pedido.',
    es: 'La pasarela no informó si este pago se completó, por lo que el pedido no admite otro intento. Búscalo en el panel de la pasarela y registra el resultado en el pedido.',
  },
  refund_unknown: {
    en: 'The gateway has not confirmed a refund of this amount, and may still make it. Do not send the money another way. Look it up in the gateway’s dashboard, then record the result on the order.',
    pt: 'O gateway não confirmou um reembolso deste valor, e ainda pode concluí-lo. Não envie o dinheiro de outra forma. Consulte o painel do gateway e registre o resultado no pedido.',
    es: 'La pasarela no confirmó un reembolso de este importe y aún puede completarlo. No envíes el dinero de otra forma. Búscalo en el panel de la pasarela y registra el resultado en el pedido.',
  },
  refund_impossible: {
    en: 'This amount has to go back to the buyer, and the gateway cannot refund it. Contact the buyer and return the money another way.',
    pt: 'Este valor precisa ser devolvido ao comprador, e o gateway não consegue estorná-lo. Fale com o comprador e devolva o valor de outra forma.',
    es: 'Este importe debe volver al comprador y la pasarela no puede reembolsarlo. Contacta al comprador y devuelve el dinero de otra forma.',
  },
};

interface PaymentNeedsAttention {
  orderId: string;
  amount: Money;
  why: keyof typeof WHAT_TO_DO;
  url: string;
}

export function paymentNeedsAttention(data: PaymentNeedsAttention, { say, money }: Writer): Draft {
  const amount = money(data.amount);
  const subject = say({
    en: `A payment of ${amount} needs your attention`,
    pt: `Um pagamento de ${amount} precisa da sua atenção`,
    es: `Un pago de ${amount} necesita tu atención`,
  });
  return {
    subject,
    blocks: [
      heading(subject),
      paragraph(say(WHAT_TO_DO[data.why])),
      table([
        [say(LABELS.order), data.orderId],
        [say(LABELS.amount), amount],
      ]),
      button(say(LABELS.viewOrder), data.url),
    ],
  };
}
