import { heading, paragraph } from '../blocks.ts';
import { greeting } from '../phrases.ts';
import type { Draft, Writer } from '../template.ts';

/** A plan with a fixed number of cycles ran out. */
interface Completed {
  productName: string;
}

export function completed(data: Completed, writer: Writer): Draft {
  const { say } = writer;
  const product = data.productName;
  const subject = say({
    en: `Your subscription to ${product} is complete`,
    pt: `Sua assinatura de ${product} foi concluída`,
    es: `Tu suscripción a ${product} se completó`,
  });
  return {
    subject,
    blocks: [
      heading(subject),
      greeting(writer),
      paragraph(
        say({
          en: 'You have made every payment of your plan, and there will be no more charges. Thank you for staying with us.',
          pt: 'Você fez todos os pagamentos do plano e não haverá novas cobranças. Agradecemos por estar com a gente.',
          es: 'Hiciste todos los pagos de tu plan y no habrá más cobros. Gracias por acompañarnos.',
        }),
      ),
    ],
  };
}
