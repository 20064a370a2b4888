import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { problem } from '../wire/reply.ts';
import { inboxPage } from './inbox-page.ts';
import { INBOX_STYLE } from './inbox-style.ts';
import type { Mailbox } from './mailbox.ts';

const querySchema = z.object({ to: z.string().optional(), message: z.string().optional() });
const smsSchema = z.object({ to: z.string().min(1), text: z.string().min(1) });

const MESSAGES_SHOWN = 200;
const INBOX_POLICY =
  "default-src 'none'; style-src 'self'; frame-src 'self'; form-action 'self'; base-uri 'none'";
/** A message runs no script, has no origin, and loads pictures from this machine only. */
const MESSAGE_POLICY =
  "sandbox allow-popups allow-popups-to-escape-sandbox; default-src 'none'; style-src 'unsafe-inline'; " +
  "img-src data: http://localhost:* http://127.0.0.1:*; form-action 'none'";

export function serveMail(server: FastifyInstance, mailbox: Mailbox): void {
  server.get('/', (_, reply) => reply.redirect('/mail'));
  server.get('/mail/inbox.css', (_, reply) => reply.type('text/css').send(INBOX_STYLE));

  server.get('/mail', ({ query, headers }, reply) => {
    const { to, message } = querySchema.parse(query);
    reply.header('vary', 'accept');
    if (!headers.accept?.includes('text/html')) return mailbox.list(to);
    const messages = mailbox.list(to, MESSAGES_SHOWN).reverse();
    const page = inboxPage({ to, messages, chosen: message ? mailbox.get(message) : undefined });
    return reply
      .type('text/html; charset=utf-8')
      .header('content-security-policy', INBOX_POLICY)
      .send(page.source);
  });

  server.get<{ Params: { id: string } }>('/mail/:id/html', ({ params }, reply) => {
    const message = mailbox.get(params.id);
    if (!message) throw problem(404, `There is no message ${params.id}.`);
    // Links open in a new tab. The element goes last, so that the message keeps its doctype.
    const page = `${message.html}<base target="_blank">`;
    return reply
      .type('text/html; charset=utf-8')
      .header('content-security-policy', MESSAGE_POLICY)
      .send(page);
  });

  server.post('/sms', ({ body }) => {
    const { to, text } = smsSchema.parse(body);
    mailbox.receive(to, { from: 'SMS', subject: 'SMS', text, html: '', headers: {} });
    return { to };
  });
}
