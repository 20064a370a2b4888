import { heading, paragraph } from '../blocks.ts';
import { greeting } from '../phrases.ts';
import type { Draft, Writer } from '../template.ts';

interface Cancelled {
  productName: string;
  cause: 'BUYER' | 'MERCHANT' | 'NON_PAYMENT' | 'WITHDRAWAL';
  at: Date;
}

export function cancelled(data: Cancelled, writer: Writer): Draft {
  const { say, date, dateTime, brand } = writer;
  const [product, on, moment] = [data.productName, date(data.at), dateTime(data.at)];
  const subject = say(
    data.cause === 'WITHDRAWAL'
      ? {
          en: `Withdrawal confirmed: ${product} was cancelled`,
          pt: `Desistência confirmada: cancelamos ${product}`,
          es: `Desistimiento confirmado: cancelamos ${product}`,
        }
      : {
          en: `Your subscription to ${product} was cancelled`,
          pt: `Sua assinatura de ${product} foi cancelada`,
          es: `Tu suscripción a ${product} fue cancelada`,
        },
  );
  const explanation = say(
    {
      BUYER: {
        en: `As you asked, your subscription ended on ${on}.`,
        pt: `Como você pediu, sua assinatura terminou em ${on}.`,
        es: `Como pediste, tu suscripción terminó el ${on}.`,
      },
      MERCHANT: {
        en: `${brand.name} ended your subscription on ${on}.`,
        pt: `${brand.name} encerrou sua assinatura em ${on}.`,
        es: `${brand.name} finalizó tu suscripción el ${on}.`,
      },
      NON_PAYMENT: {
        en: `We did not receive the overdue payment, so your subscription ended on ${on}.`,
        pt: `Não recebemos o pagamento em atraso, por isso sua assinatura terminou em ${on}.`,
        es: `No recibimos el pago atrasado, por lo que tu suscripción terminó el ${on}.`,
      },
      // The law asks for the time of a withdrawal to be acknowledged.
      WITHDRAWAL: {
        en: `We received your withdrawal on ${moment}. What you paid for this purchase will be refunded.`,
        pt: `Recebemos sua desistência em ${moment}. O que você pagou por esta compra será devolvido.`,
        es: `Recibimos tu desistimiento el ${moment}. Te devolveremos lo que pagaste por esta compra.`,
      },
    }[data.cause],
  );
  return {
    subject,
    blocks: [
      heading(subject),
      greeting(writer),
      paragraph(explanation),
      paragraph(
        say({
          en: 'You will not be charged again. You are welcome back at any time.',
          pt: 'Não haverá novas cobranças. Volte quando quiser.',
          es: 'No habrá más cobros. Puedes volver cuando quieras.',
        }),
      ),
    ],
  };
}
