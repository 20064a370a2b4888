import type { Money } from '@paggo/core/money';
import { button, heading, note, paragraph, table } from '../blocks.ts';
import { greeting, LABELS } from '../phrases.ts';
import type { Draft, Writer } from '../template.ts';

interface CartRecovery {
  productName: string;
  amount: Money;
  checkoutUrl: string;
  unsubscribeUrl: string;
  second: boolean;
}

export function cartRecovery(data: CartRecovery, writer: Writer): Draft {
  const { say, money, brand } = writer;
  const product = data.productName;
  const subject = say(
    data.second
      ? {
          en: `Still interested in ${product}?`,
          pt: `Ainda tem interesse em ${product}?`,
          es: `¿Todavía te interesa ${product}?`,
        }
      : {
          en: `Finish your purchase of ${product}`,
          pt: `Conclua sua compra de ${product}`,
          es: `Termina tu compra de ${product}`,
        },
  );
  return {
    subject,
    blocks: [
      heading(subject),
      greeting(writer),
      paragraph(
        say(
          data.second
            ? {
                en: 'Your details are still saved, if you would like to finish. This is our last reminder about this purchase.',
                pt: 'Seus dados continuam salvos, caso queira concluir. Este é o último lembrete sobre esta compra.',
                es: 'Tus datos siguen guardados, por si quieres terminar. Este es el último recordatorio sobre esta compra.',
              }
            : {
                en: 'We saved what you filled in, so you can pick up where you left off.',
                pt: 'Guardamos o que você preencheu, para você continuar de onde parou.',
                es: 'Guardamos lo que completaste, para que sigas donde lo dejaste.',
              },
        ),
      ),
      table([
        [say(LABELS.product), product],
        [say(LABELS.amount), money(data.amount)],
      ]),
      button(
        say({ en: 'Return to checkout', pt: 'Continuar a compra', es: 'Continuar la compra' }),
        data.checkoutUrl,
      ),
      note(
        say({
          en: `You are getting this because you started a purchase at ${brand.name}.`,
          pt: `Você recebeu esta mensagem porque começou uma compra em ${brand.name}.`,
          es: `Recibes este mensaje porque empezaste una compra en ${brand.name}.`,
        }),
        {
          label: say({ en: 'Unsubscribe', pt: 'Não quero mais receber', es: 'Darme de baja' }),
          url: data.unsubscribeUrl,
        },
      ),
    ],
  };
}
