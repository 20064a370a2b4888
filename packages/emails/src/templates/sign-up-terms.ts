import { callout, heading, paragraph } from '../blocks.ts';
import { accessButton, greeting, howToCancel } from '../phrases.ts';
import type { Draft, Writer } from '../template.ts';

interface SignUpTerms {
  productName: string;
  /** The wording that the buyer accepted. */
  terms: string;
  trialEndsAt: Date | null;
  accessUrl: string | null;
  manageUrl: string;
}

export function signUpTerms(data: SignUpTerms, writer: Writer): Draft {
  const { say, date } = writer;
  const product = data.productName;
  const trialEnd = data.trialEndsAt && date(data.trialEndsAt);
  const subject = say(
    trialEnd
      ? {
          en: `Your free trial of ${product} has started`,
          pt: `Seu teste grátis de ${product} começou`,
          es: `Tu prueba gratis de ${product} comenzó`,
        }
      : {
          en: `Your subscription to ${product} has started`,
          pt: `Sua assinatura de ${product} começou`,
          es: `Tu suscripción a ${product} comenzó`,
        },
  );
  return {
    subject,
    blocks: [
      heading(subject),
      greeting(writer),
      paragraph(
        say({
          en: 'Thank you for subscribing. These are the terms you accepted:',
          pt: 'Agradecemos por assinar. Estas são as condições que você aceitou:',
          es: 'Gracias por suscribirte. Estas son las condiciones que aceptaste:',
        }),
      ),
      callout(data.terms),
      trialEnd === null
        ? null
        : paragraph(
            say({
              en: `Your trial ends on ${trialEnd}. If you cancel before that day, you pay nothing for the subscription.`,
              pt: `Seu teste termina em ${trialEnd}. Se cancelar antes desse dia, você não paga nada pela assinatura.`,
              es: `Tu prueba termina el ${trialEnd}. Si cancelas antes de ese día, no pagas nada por la suscripción.`,
            }),
          ),
      accessButton(data.accessUrl, writer),
      howToCancel(data.manageUrl, writer),
    ],
  };
}
