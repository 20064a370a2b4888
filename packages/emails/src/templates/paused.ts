import { button, heading, paragraph } from '../blocks.ts';
import { greeting, LABELS } from '../phrases.ts';
import type { Draft, Writer } from '../template.ts';

interface Paused {
  productName: string;
  paidUntil: Date;
  resumesAt: Date | null;
  manageUrl: string;
}

export function paused(data: Paused, writer: Writer): Draft {
  const { say, date } = writer;
  const [product, until] = [data.productName, date(data.paidUntil)];
  const resumes = data.resumesAt && date(data.resumesAt);
  const subject = say({
    en: `Your subscription to ${product} is paused`,
    pt: `Sua assinatura de ${product} está pausada`,
    es: `Tu suscripción a ${product} está en pausa`,
  });
  return {
    subject,
    blocks: [
      heading(subject),
      greeting(writer),
      paragraph(
        say({
          en: `Your access lasts until ${until}. Nothing is charged during the pause.`,
          pt: `Seu acesso vai até ${until}. Nada é cobrado durante a pausa.`,
          es: `Tu acceso dura hasta el ${until}. No se cobra nada durante la pausa.`,
        }),
      ),
      paragraph(
        say(
          resumes
            ? {
                en: `The subscription and its payments resume on ${resumes}.`,
                pt: `A assinatura e as cobranças serão retomadas em ${resumes}.`,
                es: `La suscripción y sus cobros se reanudan el ${resumes}.`,
              }
            : {
                en: 'If the subscription is resumed after that day, its next payment is due at once.',
                pt: 'Se a assinatura for retomada depois desse dia, a próxima cobrança é feita na hora.',
                es: 'Si la suscripción se reanuda después de ese día, el siguiente cobro se hace en el momento.',
              },
        ),
      ),
      button(say(LABELS.manage), data.manageUrl),
    ],
  };
}
