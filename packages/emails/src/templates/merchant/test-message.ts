import { heading, paragraph } from '../../blocks.ts';
import type { Draft, Writer } from '../../template.ts';

export function testMessage(_: object, { say, brand }: Writer): Draft {
  const subject = say({
    en: `Test message from ${brand.name}`,
    pt: `Mensagem de teste de ${brand.name}`,
    es: `Mensaje de prueba de ${brand.name}`,
  });
  return {
    subject,
    blocks: [
      heading(subject),
      paragraph(
        say({
          en: 'Your e-mail settings work. Messages to your buyers come from this sender and look like this one.',
          pt: 'Suas configurações de e-mail funcionam. As mensagens aos compradores saem deste remetente, com esta aparência.',
          es: 'Tu configuración de correo funciona. Los mensajes a tus compradores salen de este remitente y se ven como este.',
        }),
      ),
    ],
  };
}
