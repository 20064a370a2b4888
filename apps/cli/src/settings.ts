import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import type { TwilioAccount } from './clients/sms.ts';
import { Environment } from './environment.ts';
import { SetupError } from './setup-error.ts';

/** Where the services are. One that is absent is embedded, or done without. */
export interface Addresses {
  DATABASE_URL?: string;
  REDIS_URL?: string;
  TEMPORAL_ADDRESS?: string;
  TEMPORAL_UI_URL?: string;
  SMTP_URL?: string;
  SANDBOX_URL?: string;
}

export interface TemporalSettings {
  namespace: string;
  taskQueue: string;
  renewalsPerSecond: number;
  apiKey: string | undefined;
  allowDevelopmentServer: boolean;
  tls: { caPath?: string; certPath?: string; keyPath?: string } | null;
}

export interface S3Account {
  endpoint: string;
  region: string;
  accessKey: string;
  secretKey: string;
}

export interface Settings {
  mode: 'sandbox' | 'live';
  host: string;
  port: number;
  dataDir: string;
  cacheDir: string;
  publicUrl: string;
  adminUrl: string;
  trustedProxies: string[];
  countryHeader: string | null;
  /** Null in a sandbox that makes its own. */
  encryptionKeys: string[] | null;
  signUpOpen: boolean;
  rateLimits: boolean;
  demoHistory: boolean;
  logLevel: string;
  metricsPort: number | null;
  traces: { endpoint: string; serviceName: string } | null;
  /** `to` is a folder, or `s3://bucket/prefix`. */
  backups: { to: string; keepDays: number; s3: S3Account | null };
  databasePoolSize: number;
  addresses: Addresses;
  temporal: TemporalSettings;
  mailFrom: string;
  twilio: TwilioAccount | null;
  /** The merchant's key, for `paggo import`. */
  apiKey: string | null;
}

type Name = keyof Environment;

const NEEDED_LIVE: Name[] = [
  'PAGGO_ENCRYPTION_KEYS',
  'PUBLIC_URL',
  'TEMPORAL_ADDRESS',
  'SMTP_URL',
  'MAIL_FROM',
];
const SET_TOGETHER: Name[][] = [
  ['TWILIO_ACCOUNT_SID', 'TWILIO_AUTH_TOKEN', 'TWILIO_FROM'],
  ['S3_ACCESS_KEY_ID', 'S3_SECRET_ACCESS_KEY'],
  ['TEMPORAL_TLS_CLIENT_CERT_PATH', 'TEMPORAL_TLS_CLIENT_KEY_PATH'],
];

/** An empty variable counts as unset. Errors name the variable and never repeat its value. */
export function parseSettings(variables: Record<string, string | undefined>): Settings {
  const given = Object.entries(variables).map(([name, value]) => [name, value?.trim() || undefined]);
  const parsed = Environment.safeParse(Object.fromEntries(given));
  const problems = parsed.success
    ? conflicts(parsed.data)
    : parsed.error.issues.map((issue) => `${String(issue.path[0])} ${issue.message}.`);
  if (!parsed.success || problems.length > 0) throw new SetupError(problems.join(' '));
  return toSettings(parsed.data);
}

function conflicts(env: Environment): string[] {
  const unset = (names: Name[]): Name[] => names.filter((name) => env[name] === undefined);
  const problems = SET_TOGETHER.filter((names) => ![0, names.length].includes(unset(names).length)).map(
    (names) => `${names.join(', ')} go together: set ${unset(names).join(', ')} too.`,
  );
  if (env.PAGGO_COUNTRY_HEADER && env.PAGGO_TRUSTED_PROXIES.length === 0) {
    problems.push('PAGGO_COUNTRY_HEADER is read only behind a proxy: set PAGGO_TRUSTED_PROXIES too.');
  }
  if (env.PAGGO_METRICS_PORT === env.PORT) problems.push('PAGGO_METRICS_PORT must differ from PORT.');
  if (env.PAGGO_MODE === 'live') {
    const missing = unset(NEEDED_LIVE);
    if (missing.length > 0) problems.push(`A live installation needs these settings: ${missing.join(', ')}.`);
    if (!env.PAGGO_RATE_LIMITS) problems.push('PAGGO_RATE_LIMITS cannot be off on a live installation.');
    if (env.SANDBOX_URL) problems.push('A live installation has no simulators: unset SANDBOX_URL.');
  }
  return problems;
}

function toSettings(env: Environment): Settings {
  const live = env.PAGGO_MODE === 'live';
  const publicUrl = env.PUBLIC_URL ?? `http://localhost:${env.PORT}`;
  const { DATABASE_URL, REDIS_URL, TEMPORAL_ADDRESS, TEMPORAL_UI_URL, SMTP_URL, SANDBOX_URL } = env;
  const addresses = { DATABASE_URL, REDIS_URL, TEMPORAL_ADDRESS, TEMPORAL_UI_URL, SMTP_URL, SANDBOX_URL };
  const { TWILIO_ACCOUNT_SID: sid, TWILIO_AUTH_TOKEN: token, TWILIO_FROM: from } = env;
  return {
    mode: env.PAGGO_MODE,
    host: env.PAGGO_HOST,
    port: env.PORT,
    dataDir: resolve(env.PAGGO_DATA_DIR),
    cacheDir: resolve(env.PAGGO_CACHE_DIR ?? defaultCacheDir()),
    publicUrl,
    adminUrl: `${env.ADMIN_URL ?? publicUrl}/admin`,
    trustedProxies: env.PAGGO_TRUSTED_PROXIES,
    countryHeader: env.PAGGO_COUNTRY_HEADER?.toLowerCase() ?? null,
    encryptionKeys: env.PAGGO_ENCRYPTION_KEYS ?? null,
    signUpOpen: env.PAGGO_OPEN_SIGN_UP ?? !live,
    rateLimits: env.PAGGO_RATE_LIMITS,
    demoHistory: !live && env.PAGGO_DEMO_HISTORY,
    logLevel: env.LOG_LEVEL ?? (live ? 'info' : 'warn'),
    metricsPort: env.PAGGO_METRICS_PORT ?? null,
    traces: env.OTEL_EXPORTER_OTLP_ENDPOINT
      ? { endpoint: env.OTEL_EXPORTER_OTLP_ENDPOINT, serviceName: env.OTEL_SERVICE_NAME }
      : null,
    backups: backupSettings(env),
    databasePoolSize: env.DATABASE_POOL_SIZE,
    addresses: Object.fromEntries(Object.entries(addresses).filter(([, address]) => address)),
    temporal: temporalSettings(env),
    mailFrom: env.MAIL_FROM ?? 'billing@paggo.test',
    apiKey: env.PAGGO_API_KEY ?? null,
    twilio: sid && token && from ? { sid, token, from, baseUrl: env.TWILIO_BASE_URL } : null,
  };
}

function backupSettings(env: Environment): Settings['backups'] {
  const {
    S3_ENDPOINT: endpoint,
    S3_REGION: region,
    S3_ACCESS_KEY_ID: accessKey,
    S3_SECRET_ACCESS_KEY: secretKey,
  } = env;
  return {
    to: env.PAGGO_BACKUP_TO ?? resolve(env.PAGGO_DATA_DIR, 'backups'),
    keepDays: env.PAGGO_BACKUP_KEEP_DAYS,
    s3: accessKey && secretKey ? { endpoint, region, accessKey, secretKey } : null,
  };
}

function temporalSettings(env: Environment): TemporalSettings {
  const tls = {
    caPath: env.TEMPORAL_TLS_SERVER_CA_CERT_PATH,
    certPath: env.TEMPORAL_TLS_CLIENT_CERT_PATH,
    keyPath: env.TEMPORAL_TLS_CLIENT_KEY_PATH,
  };
  const secure = env.TEMPORAL_TLS ?? Boolean(env.TEMPORAL_API_KEY ?? tls.caPath ?? tls.certPath);
  return {
    namespace: env.TEMPORAL_NAMESPACE,
    taskQueue: env.TEMPORAL_TASK_QUEUE,
    renewalsPerSecond: env.PAGGO_RENEWALS_PER_SECOND,
    apiKey: env.TEMPORAL_API_KEY,
    allowDevelopmentServer: env.PAGGO_MODE === 'sandbox',
    tls: secure ? tls : null,
  };
}

/** Root's home is closed to the user that Postgres runs as. */
function defaultCacheDir(): string {
  return process.getuid?.() === 0 ? '/var/cache/paggo' : join(homedir(), '.cache', 'paggo');
}
