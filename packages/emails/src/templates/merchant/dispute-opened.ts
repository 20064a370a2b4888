import type { Money } from '@paggo/core/money';
import { button, heading, paragraph, table } from '../../blocks.ts';
import { LABELS } from '../../phrases.ts';
import type { Draft, Writer } from '../../template.ts';

interface DisputeOpened {
  orderId: string;
  amount: Money;
  respondBy: Date | null;
  url: string;
}

export function disputeOpened(data: DisputeOpened, { say, money, dateTime }: Writer): Draft {
  const amount = money(data.amount);
  const subject = say({
    en: `A payment of ${amount} was disputed`,
    pt: `Um pagamento de ${amount} foi contestado`,
    es: `Un pago de ${amount} fue disputado`,
  });
  return {
    subject,
    blocks: [
      heading(subject),
      paragraph(
        say({
          en: 'The buyer disputed this payment. To contest that, send your evidence through the gateway’s dashboard. An unanswered dispute is usually lost.',
          pt: 'O comprador contestou este pagamento. Para se defender, envie suas provas pelo painel do gateway. Uma contestação sem resposta costuma ser perdida.',
          es: 'El comprador disputó este pago. Para defenderte, envía tus pruebas desde el panel de la pasarela. Una disputa sin respuesta suele perderse.',
        }),
      ),
      table([
        [say(LABELS.order), data.orderId],
        [say(LABELS.amount), amount],
        data.respondBy && [
          say({ en: 'Respond by', pt: 'Responda até', es: 'Responde hasta el' }),
          dateTime(data.respondBy),
        ],
      ]),
      button(say(LABELS.viewOrder), data.url),
    ],
  };
}
