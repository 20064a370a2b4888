import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Environment } from '../src/environment.ts';
import { parseSettings } from '../src/settings.ts';

const KEY = Buffer.alloc(32, 7).toString('base64');
const LIVE = {
  PAGGO_MODE: 'live',
  PAGGO_ENCRYPTION_KEYS: KEY,
  PUBLIC_URL: 'https://pay.example.com/',
  TEMPORAL_ADDRESS: 'temporal:7233',
  SMTP_URL: 'smtps://mail.example.com',
  MAIL_FROM: 'billing@example.com',
};

test('with no settings it is a sandbox on loopback that embeds everything', () => {
  const settings = parseSettings({ DATABASE_URL: '', PORT: ' ' });
  expect(settings).toMatchObject({
    mode: 'sandbox',
    host: '127.0.0.1',
    publicUrl: 'http://localhost:4600',
    adminUrl: 'http://localhost:4600/admin',
    trustedProxies: [],
    signUpOpen: true,
    rateLimits: true,
  });
  expect(Object.keys(settings.addresses)).toEqual([]);
});

test('a live installation closes sign-up and refuses the development server', () => {
  expect(parseSettings(LIVE)).toMatchObject({
    publicUrl: 'https://pay.example.com',
    encryptionKeys: [KEY],
    signUpOpen: false,
    temporal: { allowDevelopmentServer: false, tls: null },
  });
});

test.each(['https://admin.example.com', 'https://admin.example.com/admin/'])(
  'ADMIN_URL may be %s',
  (ADMIN_URL) => {
    expect(parseSettings({ ADMIN_URL }).adminUrl).toBe('https://admin.example.com/admin');
  },
);

test("an API key turns on Temporal's TLS, unless that is switched off", () => {
  expect(parseSettings({ TEMPORAL_API_KEY: 'k' }).temporal.tls).toEqual({});
  expect(parseSettings({ TEMPORAL_API_KEY: 'k', TEMPORAL_TLS: 'false' }).temporal.tls).toBeNull();
});

test.each([
  [{ PORT: '70000' }, 'PORT must be a whole number from 1 to 65535.'],
  [{ PORT: '0x10' }, 'PORT must be a whole number'],
  [{ PAGGO_MODE: 'prod' }, 'PAGGO_MODE must be one of sandbox, live.'],
  [{ PUBLIC_URL: 'pay.example.com' }, 'PUBLIC_URL must be a URL'],
  [{ PUBLIC_URL: 'https://example.com/pay' }, 'PUBLIC_URL must have no path'],
  [{ TEMPORAL_ADDRESS: 'http://localhost:7233' }, 'TEMPORAL_ADDRESS must be a host and a port'],
  [{ PAGGO_TRUSTED_PROXIES: '10.0.0.0/8,true' }, 'PAGGO_TRUSTED_PROXIES must list addresses'],
  [{ PAGGO_COUNTRY_HEADER: 'cf-ipcountry' }, 'set PAGGO_TRUSTED_PROXIES too'],
  [{ PAGGO_ENCRYPTION_KEYS: `${KEY},c2hvcnQ=` }, 'PAGGO_ENCRYPTION_KEYS must list keys of 32 bytes'],
  [{ TWILIO_ACCOUNT_SID: 'AC1' }, 'set TWILIO_AUTH_TOKEN, TWILIO_FROM too'],
  [{ PAGGO_MODE: 'live' }, 'needs these settings: PAGGO_ENCRYPTION_KEYS, PUBLIC_URL, TEMPORAL_ADDRESS'],
  [{ ...LIVE, PAGGO_RATE_LIMITS: 'off' }, 'PAGGO_RATE_LIMITS cannot be off'],
  [{ ...LIVE, SANDBOX_URL: 'http://localhost:1' }, 'unset SANDBOX_URL'],
])('refuses %o', (variables, message) => {
  expect(() => parseSettings(variables)).toThrow(message);
});

test('an error does not repeat the value, which may hold a password', () => {
  expect(() => parseSettings({ DATABASE_URL: 'mysql://me:hunter2@db/x' })).toThrow(
    /^DATABASE_URL must be a URL that starts with postgresql:\/\/ or postgres:\/\/\.$/,
  );
});

test('the manual describes every setting', () => {
  const manual = readFileSync(new URL('../../../docs/configuration.md', import.meta.url), 'utf8');
  expect(Object.keys(Environment.shape).filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});
