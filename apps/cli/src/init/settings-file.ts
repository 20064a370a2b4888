import { randomBytes } from 'node:crypto';
import { existsSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseSettings } from '../settings.ts';
import { reasonOf, SetupError } from '../setup-error.ts';
import { newEncryptionKey } from '../wiring/vault.ts';
import { answerTo } from './ask.ts';

export interface SettingsOptions {
  docker?: boolean;
  url?: string;
  adminUrl?: string;
  smtpUrl?: string;
  mailFrom?: string;
  databaseUrl?: string;
  redisUrl?: string;
  temporalAddress?: string;
}

type Values = Record<string, string | undefined>;

const LOCAL_TEMPORAL = '127.0.0.1:7233';
const HEADING = `# Paggo's settings. docs/configuration.md lists them all.
# Keep a copy away from this machine: a backup cannot be restored without PAGGO_ENCRYPTION_KEYS.`;

async function serviceSettings({
  docker,
  databaseUrl,
  redisUrl,
  temporalAddress,
}: SettingsOptions): Promise<Values> {
  const password = (): string => randomBytes(24).toString('hex');
  if (docker) return { POSTGRES_PASSWORD: password(), REDIS_PASSWORD: password() };
  return {
    DATABASE_URL: await answerTo(
      'the database, as in postgresql://user:password@host/paggo',
      '--database-url',
      databaseUrl,
    ),
    REDIS_URL: redisUrl,
    TEMPORAL_ADDRESS: await answerTo(
      "Temporal's host and port",
      '--temporal-address',
      temporalAddress,
      LOCAL_TEMPORAL,
    ),
    PAGGO_TRUSTED_PROXIES: 'loopback',
  };
}

/** Node and Compose both take what is in single quotes literally, and share no way to escape one. */
function lineOf([name, value = '']: [string, string | undefined]): string {
  if (/['\r\n]/.test(value))
    throw new SetupError(`${name} cannot hold a single quote or a line break. In a URL, write ' as %27.`);
  return `${name}='${value}'`;
}

/** Never replaces settings: a new key would make every stored credential unreadable. */
export async function writeSettingsFile(options: SettingsOptions): Promise<void> {
  const file = resolve('.env');
  if (existsSync(file)) return console.log(`${file} exists, and stays as it is.`);
  if (process.env.PAGGO_ENCRYPTION_KEYS) return console.log('Using the settings in the environment.');

  const values: Values = {
    PAGGO_MODE: 'live',
    PUBLIC_URL: await answerTo("buyers' address, as in https://pay.example.com", '--url', options.url),
    ADMIN_URL: options.adminUrl,
    SMTP_URL: await answerTo(
      'the mail server, as in smtps://user:password@host',
      '--smtp-url',
      options.smtpUrl,
    ),
    MAIL_FROM: await answerTo(
      "the e-mails' sender, as in billing@example.com",
      '--mail-from',
      options.mailFrom,
    ),
    PAGGO_ENCRYPTION_KEYS: newEncryptionKey(),
    ...(await serviceSettings(options)),
  };
  const { publicUrl, adminUrl } = parseSettings({ TEMPORAL_ADDRESS: LOCAL_TEMPORAL, ...values });
  // The proxy reads these two as well, and would take a path for part of the site's address.
  const origins = { PUBLIC_URL: publicUrl, ADMIN_URL: options.adminUrl && new URL(adminUrl).origin };
  const lines = Object.entries({ ...values, ...origins }).map(lineOf);
  try {
    writeFileSync(file, `${[HEADING, ...lines].join('\n')}\n`, { flag: 'wx', mode: 0o600, flush: true });
  } catch (error) {
    throw new SetupError(`Cannot write ${file} (${reasonOf(error)}).`);
  }
  console.log(`Wrote ${file}, with fresh secrets. Keep a copy of it away from this machine.`);
}
