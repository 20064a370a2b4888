import type { Money } from '@paggo/core/money';
import { bigAmount, paragraph, table } from '../blocks.ts';
import { greeting, LABELS } from '../phrases.ts';
import type { Draft, Writer } from '../template.ts';

interface Refunded {
  orderId: string;
  productName: string;
  amount: Money;
  /** A duplicate or late payment was returned. */
  surplus: boolean;
}

export function refunded(data: Refunded, writer: Writer): Draft {
  const { say, money, brand } = writer;
  const title = say({
    en: `Your refund from ${brand.name}`,
    pt: `Seu reembolso de ${brand.name}`,
    es: `Tu reembolso de ${brand.name}`,
  });
  const amount = money(data.amount);
  return {
    subject: `${title} (${amount})`,
    blocks: [
      bigAmount(title, amount, data.productName),
      greeting(writer),
      data.surplus
        ? paragraph(
            say({
              en: 'Your payment arrived after this order had been paid or closed, so we returned it.',
              pt: 'Seu pagamento chegou quando este pedido já estava pago ou encerrado, por isso devolvemos o valor.',
              es: 'Tu pago llegó cuando este pedido ya estaba pagado o cerrado, por eso lo devolvimos.',
            }),
          )
        : null,
      paragraph(
        say({
          en: 'The money goes back to the card or account you paid with. On a card, it can take up to two statements to appear.',
          pt: 'O valor volta para o cartão ou a conta que você usou. No cartão, pode levar até duas faturas para aparecer.',
          es: 'El dinero vuelve a la tarjeta o cuenta con la que pagaste. En una tarjeta, puede tardar hasta dos estados de cuenta en aparecer.',
        }),
      ),
      table([[say(LABELS.order), data.orderId]]),
    ],
  };
}
