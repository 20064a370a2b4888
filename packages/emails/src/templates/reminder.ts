import type { Money } from '@paggo/core/money';
import { button, heading, paragraph } from '../blocks.ts';
import { greeting, LABELS, nextChargeNotice } from '../phrases.ts';
import type { Draft, Writer } from '../template.ts';

interface Reminder {
  productName: string;
  /** A trial ends, the price changes, or a long period renews. */
  reason: 'trial' | 'price' | 'renewal';
  amount: Money;
  at: Date;
  manageUrl: string;
}

export function reminder(data: Reminder, writer: Writer): Draft {
  const { say, money, date } = writer;
  const [product, amount, on] = [data.productName, money(data.amount), date(data.at)];
  const subject = say(
    {
      trial: {
        en: `Your free trial of ${product} ends on ${on}`,
        pt: `Seu teste grátis de ${product} termina em ${on}`,
        es: `Tu prueba gratis de ${product} termina el ${on}`,
      },
      price: {
        en: `Your price for ${product} changes on ${on}`,
        pt: `O valor de ${product} muda em ${on}`,
        es: `El precio de ${product} cambia el ${on}`,
      },
      renewal: {
        en: `Your subscription to ${product} renews on ${on}`,
        pt: `Sua assinatura de ${product} renova em ${on}`,
        es: `Tu suscripción a ${product} se renueva el ${on}`,
      },
    }[data.reason],
  );
  return {
    subject,
    blocks: [
      heading(subject),
      greeting(writer),
      nextChargeNotice(data, writer),
      paragraph(
        say({
          en: `If you do not want to continue, cancel before that day and you will not be charged ${amount}.`,
          pt: `Se não quiser continuar, cancele antes desse dia e não haverá a cobrança de ${amount}.`,
          es: `Si no quieres continuar, cancela antes de ese día y no se hará el cobro de ${amount}.`,
        }),
      ),
      button(say(LABELS.manage), data.manageUrl),
    ],
  };
}
