import { isIP } from 'node:net';
import { z } from 'zod';

const text = z.string().optional();

function whole(min: number, max: number): z.ZodType<number, string> {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.string().regex(/^\d+$/, error).transform(Number).pipe(z.number().min(min, error).max(max, error));
}

function oneOf<const Value extends string>(...values: Value[]): z.ZodType<Value> {
  return z.enum(values, `must be one of ${values.join(', ')}`);
}

function url(...schemes: string[]): z.ZodType<string, string> {
  const fits = (value: string): boolean =>
    URL.canParse(value) && schemes.some((s) => value.startsWith(`${s}://`));
  return z
    .string()
    .refine(fits, `must be a URL that starts with ${schemes.map((s) => `${s}://`).join(' or ')}`);
}

function list(fits: (item: string) => boolean, error: string): z.ZodType<string[], string> {
  return z
    .string()
    .transform((value) => value.split(',').map((item) => item.trim()))
    .refine((items) => items.every(fits), error);
}

function origin(allowedPath: RegExp): z.ZodType<string, string> {
  return url('https', 'http')
    .transform((value) => new URL(value))
    .refine(
      (value) => allowedPath.test(value.pathname + value.search),
      'must have no path, as in https://pay.example.com',
    )
    .transform((value) => value.origin);
}

function isProxy(item: string): boolean {
  if (['loopback', 'linklocal', 'uniquelocal'].includes(item)) return true;
  const [, address = '', bits] = /^([^/]+)(?:\/([1-9]\d*))?$/.exec(item) ?? [];
  return isIP(address) !== 0 && Number(bits ?? 1) <= (isIP(address) === 4 ? 32 : 128);
}

const webUrl = url('https', 'http').transform((value) => value.replace(/\/+$/, ''));
const flag = z.stringbool({ error: 'must be true or false' });

/** Every variable that Paggo reads. docs/configuration.md describes them. */
export const Environment = z.object({
  PAGGO_MODE: oneOf('sandbox', 'live').default('sandbox'),
  PORT: whole(1, 65_535).default(4600),
  PAGGO_HOST: z.string().default('127.0.0.1'),
  PAGGO_DATA_DIR: z.string().default('.paggo'),
  PAGGO_CACHE_DIR: text,
  PUBLIC_URL: origin(/^\/$/).optional(),
  ADMIN_URL: origin(/^\/(admin\/?)?$/).optional(),
  PAGGO_TRUSTED_PROXIES: list(isProxy, 'must list addresses or ranges, as in 127.0.0.1,10.0.0.0/8').default(
    [],
  ),
  PAGGO_COUNTRY_HEADER: text,
  PAGGO_ENCRYPTION_KEYS: list(
    (key) => /^[A-Za-z0-9+/]{43}=$/.test(key),
    'must list keys of 32 bytes in base64; make one with `openssl rand -base64 32`',
  ).optional(),
  PAGGO_OPEN_SIGN_UP: flag.optional(),
  PAGGO_RATE_LIMITS: flag.default(true),
  PAGGO_RENEWALS_PER_SECOND: whole(1, 1000).default(10),
  PAGGO_DEMO_HISTORY: flag.default(true),
  LOG_LEVEL: oneOf('trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent').optional(),
  PAGGO_METRICS_PORT: whole(1, 65_535).optional(),
  OTEL_EXPORTER_OTLP_ENDPOINT: webUrl.optional(),
  OTEL_SERVICE_NAME: z.string().default('paggo'),

  PAGGO_BACKUP_TO: text,
  PAGGO_BACKUP_KEEP_DAYS: whole(1, 36_500).default(30),
  S3_ENDPOINT: origin(/^\/$/).default('https://s3.amazonaws.com'),
  S3_REGION: z.string().default('us-east-1'),
  S3_ACCESS_KEY_ID: text,
  S3_SECRET_ACCESS_KEY: text,

  DATABASE_URL: url('postgresql', 'postgres').optional(),
  DATABASE_POOL_SIZE: whole(2, 1000).default(20),
  REDIS_URL: url('redis', 'rediss').optional(),
  SANDBOX_URL: webUrl.optional(),

  TEMPORAL_ADDRESS: z
    .string()
    .regex(/^[^/\s]+:\d+$/, 'must be a host and a port, as in localhost:7233')
    .optional(),
  TEMPORAL_NAMESPACE: z.string().default('default'),
  TEMPORAL_TASK_QUEUE: z.string().default('paggo'),
  TEMPORAL_UI_URL: webUrl.optional(),
  TEMPORAL_API_KEY: text,
  TEMPORAL_TLS: flag.optional(),
  TEMPORAL_TLS_SERVER_CA_CERT_PATH: text,
  TEMPORAL_TLS_CLIENT_CERT_PATH: text,
  TEMPORAL_TLS_CLIENT_KEY_PATH: text,

  SMTP_URL: url('smtp', 'smtps').optional(),
  MAIL_FROM: z.email('must be an e-mail address, as in billing@example.com').optional(),
  PAGGO_API_KEY: text,
  TWILIO_ACCOUNT_SID: text,
  TWILIO_AUTH_TOKEN: text,
  TWILIO_FROM: text,
  TWILIO_BASE_URL: webUrl.default('https://api.twilio.com'),
});

export type Environment = z.infer<typeof Environment>;
