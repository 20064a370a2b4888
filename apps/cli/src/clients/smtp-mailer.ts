import type { Mailer } from '@paggo/domain/platform/deps';
import { createTransport } from 'nodemailer';

interface SmtpMailer extends Mailer {
  /** Connects and signs in, and sends nothing. */
  verify(): Promise<unknown>;
  close(): void;
}

export function createSmtpMailer(smtpUrl: string, ownAddress: string): SmtpMailer {
  const url = new URL(smtpUrl);
  // nodemailer takes every option from the URL once it is given one, and the operator's own come first.
  const defaults = { pool: true, connectionTimeout: 10_000, greetingTimeout: 10_000, socketTimeout: 30_000 };
  for (const [name, value] of Object.entries(defaults)) {
    if (!url.searchParams.has(name)) url.searchParams.set(name, String(value));
  }
  const transport = createTransport(url.href);
  const domain = ownAddress.slice(ownAddress.lastIndexOf('@') + 1);

  return {
    async send({ id, from, replyTo, to, subject, text, html, headers }) {
      await transport.sendMail({
        messageId: `<${id.replace(/[^\w.-]/g, '-')}@${domain}>`,
        from: { name: from.name, address: from.address ?? ownAddress },
        // As objects, so that a comma in an address cannot add a recipient.
        to: { name: '', address: to },
        replyTo: replyTo ? { name: '', address: replyTo } : undefined,
        subject,
        text,
        html,
        headers,
      });
    },
    verify: () => transport.verify(),
    close: () => transport.close(),
  };
}
