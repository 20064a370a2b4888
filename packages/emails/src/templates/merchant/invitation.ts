import { button, heading, note, paragraph } from '../../blocks.ts';
import type { Draft, Writer } from '../../template.ts';

interface Invitation {
  inviterName: string;
  url: string;
}

export function invitation(data: Invitation, { say, brand }: Writer): Draft {
  const inviter = data.inviterName;
  const subject = say({
    en: `${inviter} invited you to ${brand.name}`,
    pt: `${inviter} convidou você para ${brand.name}`,
    es: `${inviter} te invitó a ${brand.name}`,
  });
  return {
    subject,
    blocks: [
      heading(subject),
      paragraph(
        say({
          en: `Join the team on Paggo, where ${brand.name} manages its sales and subscriptions.`,
          pt: `Junte-se à equipe no Paggo, onde ${brand.name} gerencia vendas e assinaturas.`,
          es: `Únete al equipo en Paggo, donde ${brand.name} gestiona sus ventas y suscripciones.`,
        }),
      ),
      button(say({ en: 'Accept invitation', pt: 'Aceitar convite', es: 'Aceptar invitación' }), data.url),
      note(
        say({
          en: 'If you did not expect this invitation, ignore it.',
          pt: 'Se você não esperava este convite, ignore-o.',
          es: 'Si no esperabas esta invitación, ignórala.',
        }),
      ),
    ],
  };
}
