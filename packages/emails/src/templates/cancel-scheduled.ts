import { button, heading, paragraph } from '../blocks.ts';
import { greeting, LABELS } from '../phrases.ts';
import type { Draft, Writer } from '../template.ts';

interface CancelScheduled {
  productName: string;
  endsAt: Date;
  manageUrl: string;
}

export function cancelScheduled(data: CancelScheduled, writer: Writer): Draft {
  const { say, date } = writer;
  const [product, end] = [data.productName, date(data.endsAt)];
  const subject = say({
    en: `Your subscription to ${product} ends on ${end}`,
    pt: `Sua assinatura de ${product} termina em ${end}`,
    es: `Tu suscripción a ${product} termina el ${end}`,
  });
  return {
    subject,
    blocks: [
      heading(subject),
      greeting(writer),
      paragraph(
        say({
          en: `Your cancellation is confirmed. You keep your access until ${end} and will not be charged again.`,
          pt: `O cancelamento está confirmado. Você mantém o acesso até ${end} e não haverá novas cobranças.`,
          es: `La cancelación está confirmada. Conservas el acceso hasta el ${end} y no habrá más cobros.`,
        }),
      ),
      paragraph(
        say({
          en: 'Changed your mind? You can undo this until then.',
          pt: 'Mudou de ideia? Você pode desfazer o cancelamento até lá.',
          es: '¿Cambiaste de idea? Puedes deshacerla hasta entonces.',
        }),
      ),
      button(say(LABELS.manage), data.manageUrl),
    ],
  };
}
