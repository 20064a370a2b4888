import { button, code, heading, paragraph } from '../../blocks.ts';
import type { Draft, Writer } from '../../template.ts';

interface EndpointDisabled {
  endpointUrl: string;
  url: string;
}

export function endpointDisabled(data: EndpointDisabled, { say }: Writer): Draft {
  const subject = say({
    en: 'A webhook endpoint was disabled',
    pt: 'Um endpoint de webhook foi desativado',
    es: 'Se desactivó un endpoint de webhook',
  });
  return {
    subject,
    blocks: [
      heading(subject),
      paragraph(
        say({
          en: 'Paggo stopped sending events to this address, because it was not accepting them:',
          pt: 'O Paggo parou de enviar eventos para este endereço, porque ele não os aceitava:',
          es: 'Paggo dejó de enviar eventos a esta dirección, porque no los aceptaba:',
        }),
      ),
      code(data.endpointUrl),
      paragraph(
        say({
          en: 'Once it is fixed, turn the endpoint back on.',
          pt: 'Depois de corrigir o problema, reative o endpoint.',
          es: 'Cuando lo corrijas, vuelve a activar el endpoint.',
        }),
      ),
      button(say({ en: 'View webhooks', pt: 'Ver webhooks', es: 'Ver webhooks' }), data.url),
    ],
  };
}
