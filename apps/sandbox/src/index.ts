import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Accounts } from './accounts/accounts.ts';
import { serveControls } from './accounts/controls.ts';
import { serveDocuments } from './brazil/documents.ts';
import { serveBrowserPages } from './browser/routes.ts';
import { SIMULATORS } from './gateways/registry.ts';
import type { Log } from './log.ts';
import { Mailbox } from './mail/mailbox.ts';
import { serveMail } from './mail/routes.ts';
import { type Smtp, startSmtp } from './mail/smtp.ts';
import { serveConversions } from './meta/conversions.ts';
import { createServer } from './server.ts';
import { Journal } from './state/journal.ts';
import { Outbox } from './webhooks/outbox.ts';
import { serveGateway } from './wire/serve.ts';

export interface SandboxOptions {
  dataDir: string;
  /** 0 takes any free port. */
  port: number;
  smtpPort: number;
  log?: Log;
}

export interface Sandbox {
  url: string;
  smtpUrl: string;
  close(): Promise<void>;
}

const HOST = '127.0.0.1';
const CLOCK_TICK = 500;

/** Starts the gateway simulators and the mailbox, on loopback. */
export async function startSandbox({ dataDir, port, smtpPort, log }: SandboxOptions): Promise<Sandbox> {
  mkdirSync(dataDir, { recursive: true });
  const journal = new Journal(join(dataDir, 'sandbox.jsonl'));
  const mailbox = new Mailbox(journal);
  const server = createServer(journal, log);
  let url = '';
  const outbox: Outbox = new Outbox(journal, (id) => accounts.require(id), log);
  const accounts = new Accounts(SIMULATORS, { journal, outbox, origin: () => url });

  serveControls(server, accounts, outbox);
  serveDocuments(server, accounts);
  serveBrowserPages(server, accounts);
  serveMail(server, mailbox);
  serveConversions(server, journal);
  for (const simulator of SIMULATORS) serveGateway(server, simulator, accounts, outbox);

  let smtp: Smtp | undefined;
  let ticker: NodeJS.Timeout | undefined;
  const close = async (): Promise<void> => {
    clearInterval(ticker);
    outbox.close();
    await Promise.all([server.close(), smtp?.close()]);
    journal.close();
  };

  try {
    url = await server.listen({ host: HOST, port });
    smtp = await startSmtp(mailbox, HOST, smtpPort, log);
    ticker = setInterval(() => accounts.catchUp(), CLOCK_TICK);
    return { url, smtpUrl: smtp.url, close };
  } catch (error) {
    await close();
    throw error;
  }
}
