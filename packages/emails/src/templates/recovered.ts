import type { Money } from '@paggo/core/money';
import { heading, paragraph } from '../blocks.ts';
import { greeting, howToCancel, type NextCharge, nextChargeNotice } from '../phrases.ts';
import type { Draft, Writer } from '../template.ts';

interface Recovered {
  productName: string;
  amount: Money;
  nextCharge: NextCharge | null;
  manageUrl: string;
}

export function recovered(data: Recovered, writer: Writer): Draft {
  const { say, money } = writer;
  const [product, amount] = [data.productName, money(data.amount)];
  const subject = say({
    en: `Payment received: ${product} is up to date`,
    pt: `Pagamento recebido: ${product} está em dia`,
    es: `Pago recibido: ${product} está al día`,
  });
  return {
    subject,
    blocks: [
      heading(subject),
      greeting(writer),
      paragraph(
        say({
          en: `Thank you. We received your payment of ${amount}, and your subscription is active.`,
          pt: `Recebemos seu pagamento de ${amount} e sua assinatura está ativa. Agradecemos!`,
          es: `Gracias. Recibimos tu pago de ${amount} y tu suscripción está activa.`,
        }),
      ),
      nextChargeNotice(data.nextCharge, writer),
      howToCancel(data.manageUrl, writer),
    ],
  };
}
