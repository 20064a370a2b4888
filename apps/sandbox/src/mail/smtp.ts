import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { type ParsedMail, simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import type { Log } from '../log.ts';
import type { Letter, Mailbox } from './mailbox.ts';

export interface Smtp {
  url: string;
  close(): Promise<void>;
}

function letterOf(mail: ParsedMail): Letter {
  const headers = mail.headerLines.map(({ key, line }) => [
    key,
    line
      .slice(key.length + 1)
      .replace(/\r?\n\s+/g, ' ')
      .trim(),
  ]);
  return {
    from: mail.from?.text ?? '',
    subject: mail.subject ?? '',
    text: mail.text ?? '',
    html: mail.html || '',
    headers: Object.fromEntries(headers),
  };
}

export async function startSmtp(mailbox: Mailbox, host: string, port: number, log?: Log): Promise<Smtp> {
  const smtp = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    authOptional: true,
    allowInsecureAuth: true,
    closeTimeout: 100,
    onAuth: ({ username }, _, done) => done(null, { user: username }),
    onData(stream, { envelope }, done) {
      simpleParser(stream, { skipTextToHtml: true })
        .then((mail) => {
          for (const { address } of envelope.rcptTo) mailbox.receive(address, letterOf(mail), mail.messageId);
        })
        .then(() => done(), done);
    },
  });
  smtp.on('error', (error) => log?.warn({ err: error }, 'The mailbox lost an SMTP connection'));
  const listener = smtp.listen(port, host);
  await once(listener, 'listening');
  return {
    url: `smtp://${host}:${(listener.address() as AddressInfo).port}`,
    close: () => new Promise((resolve) => smtp.close(resolve)),
  };
}
