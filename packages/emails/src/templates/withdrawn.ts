import type { Money } from '@paggo/core/money';
import { heading, paragraph, table } from '../blocks.ts';
import { greeting, LABELS } from '../phrases.ts';
import type { Draft, Writer } from '../template.ts';

interface Withdrawn {
  orderId: string;
  productName: string;
  amount: Money;
  at: Date;
}

export function withdrawn({ orderId, productName, amount, at }: Withdrawn, writer: Writer): Draft {
  const { say, money, dateTime } = writer;
  const subject = say({
    en: `Withdrawal confirmed: ${productName}`,
    pt: `Desistência confirmada: ${productName}`,
    es: `Desistimiento confirmado: ${productName}`,
  });
  return {
    subject,
    blocks: [
      heading(subject),
      greeting(writer),
      paragraph(
        say({
          en: `We received your withdrawal on ${dateTime(at)}, and will refund ${money(amount)}.`,
          pt: `Recebemos sua desistência em ${dateTime(at)} e vamos devolver ${money(amount)}.`,
          es: `Recibimos tu desistimiento el ${dateTime(at)} y te devolveremos ${money(amount)}.`,
        }),
      ),
      table([[say(LABELS.order), orderId]]),
    ],
  };
}
