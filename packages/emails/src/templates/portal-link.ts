import { button, heading, paragraph } from '../blocks.ts';
import { greeting, singleUseNotice } from '../phrases.ts';
import type { Draft, Writer } from '../template.ts';

interface PortalLink {
  url: string;
  minutes: number;
}

export function portalLink(data: PortalLink, writer: Writer): Draft {
  const { say, brand } = writer;
  const subject = say({
    en: `Your sign-in link for ${brand.name}`,
    pt: `Seu link de acesso a ${brand.name}`,
    es: `Tu enlace de acceso a ${brand.name}`,
  });
  return {
    subject,
    blocks: [
      heading(subject),
      greeting(writer),
      paragraph(
        say({
          en: 'Sign in to see your purchases and manage your subscriptions.',
          pt: 'Entre para ver suas compras e gerenciar suas assinaturas.',
          es: 'Entra para ver tus compras y gestionar tus suscripciones.',
        }),
      ),
      button(say({ en: 'Sign in', pt: 'Entrar', es: 'Entrar' }), data.url),
      singleUseNotice(data.minutes, writer),
    ],
  };
}
