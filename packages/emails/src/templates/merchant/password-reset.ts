import { button, heading, paragraph } from '../../blocks.ts';
import { greeting, singleUseNotice } from '../../phrases.ts';
import type { Draft, Writer } from '../../template.ts';

interface PasswordReset {
  url: string;
  minutes: number;
}

export function passwordReset(data: PasswordReset, writer: Writer): Draft {
  const { say } = writer;
  const subject = say({
    en: 'Reset your Paggo password',
    pt: 'Redefina sua senha do Paggo',
    es: 'Restablece tu contraseña de Paggo',
  });
  return {
    subject,
    blocks: [
      heading(subject),
      greeting(writer),
      paragraph(
        say({
          en: 'We received a request to reset your password. It stays the same until you choose a new one.',
          pt: 'Recebemos um pedido para redefinir sua senha. Ela continua a mesma até você escolher outra.',
          es: 'Recibimos una solicitud para restablecer tu contraseña. Seguirá igual hasta que elijas otra.',
        }),
      ),
      button(
        say({ en: 'Choose a new password', pt: 'Escolher nova senha', es: 'Elegir nueva contraseña' }),
        data.url,
      ),
      singleUseNotice(data.minutes, writer),
    ],
  };
}
