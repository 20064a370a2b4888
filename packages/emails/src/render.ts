import type { Envelope } from './envelope.ts';
import { renderHtml } from './layout/html.ts';
import { renderText } from './layout/text.ts';
import { draftEmail, type Email } from './registry.ts';
import { type Message, oneLine, type Writer, writerFor } from './template.ts';

export interface RenderedEmail {
  subject: string;
  text: string;
  html: string;
}

function footer({ say, brand: { supportEmail, legalLine } }: Writer): string[] {
  const contact = say({ en: 'Questions? Write to', pt: 'Dúvidas? Escreva para', es: '¿Dudas? Escribe a' });
  return [...(supportEmail ? [`${contact} ${supportEmail}`] : []), ...(legalLine ? [legalLine] : [])];
}

export function renderEmail(email: Email, envelope: Envelope): RenderedEmail {
  const writer = writerFor(envelope);
  const draft = draftEmail(email, writer);
  const message: Message = {
    subject: oneLine(draft.subject),
    blocks: draft.blocks.filter((block) => block !== null),
    footer: footer(writer),
  };
  return {
    subject: message.subject,
    text: renderText(message, envelope),
    html: renderHtml(message, envelope),
  };
}
