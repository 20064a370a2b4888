import { button, heading, note, paragraph } from '../blocks.ts';
import { greeting } from '../phrases.ts';
import type { Draft, Writer } from '../template.ts';

interface ChangeCardLink {
  productName: string;
  url: string;
  hours: number;
}

export function changeCardLink({ productName, url, hours }: ChangeCardLink, writer: Writer): Draft {
  const { say, brand } = writer;
  const subject = say({
    en: `Update your card for ${productName}`,
    pt: `Atualize seu cartão de ${productName}`,
    es: `Actualiza tu tarjeta de ${productName}`,
  });
  return {
    subject,
    blocks: [
      heading(subject),
      greeting(writer),
      paragraph(
        say({
          en: `${brand.name} sent you this link to change the card that pays for your subscription.`,
          pt: `${brand.name} enviou este link para você trocar o cartão que paga sua assinatura.`,
          es: `${brand.name} te envió este enlace para cambiar la tarjeta que paga tu suscripción.`,
        }),
      ),
      button(say({ en: 'Change card', pt: 'Trocar cartão', es: 'Cambiar tarjeta' }), url),
      note(
        say({
          en: `The link signs you in, so do not forward it. It works once and expires in ${hours} hours.`,
          pt: `O link dá acesso à sua conta, então não o encaminhe. Ele funciona uma vez e expira em ${hours} horas.`,
          es: `El enlace da acceso a tu cuenta, así que no lo reenvíes. Funciona una vez y vence en ${hours} horas.`,
        }),
      ),
    ],
  };
}
