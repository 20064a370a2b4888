import { domainToASCII } from 'node:url';
import { LOCALES } from '@paggo/core/vocabulary';
import { z } from 'zod';
import { timezone } from '../accounts/sign-up.ts';
import { email } from '../customers/buyer-input.ts';
import { currency, id, line, optional, readWith, wholeNumber } from '../platform/input.ts';

const HOST_NAME = /^(?=.{1,253}$)([a-z\d]([a-z\d-]{0,61}[a-z\d])?\.)+[a-z]([a-z\d-]{0,61}[a-z\d])$/;

/** Also takes an address as it is copied from a browser. */
function parseHostName(text: string): string | null {
  const typed = text.replace(/^https?:\/\//i, '').replace(/\.?\/?$/, '');
  const host = /[/?#\\]/.test(typed) ? '' : domainToASCII(typed);
  return HOST_NAME.test(host) ? host : null;
}

/** These ids are written into the checkout's scripts, so nothing but their own shape passes. */
function trackingId(shape: RegExp, example: string): z.ZodType<string | null> {
  return optional(z.string().trim().regex(shape, `Use an id such as ${example}.`));
}

const day = wholeNumber(1, 90);

export const settingsInput = z
  .object({
    name: line(120),
    currency,
    timezone,
    locale: z.enum(LOCALES),
    accentColor: z
      .string()
      .trim()
      .toUpperCase()
      .regex(/^#[\dA-F]{6}$/, 'Use a colour such as #6C5CE7.'),
    logoId: optional(id),
    domain: optional(readWith(parseHostName, 'Use a host name, such as pay.example.com.')),
    legalName: optional(line(200)),
    legalDocument: optional(line(40)),
    legalAddress: optional(line(300)),
    supportEmail: optional(email),
    senderName: optional(line(120)),
    senderEmail: optional(email),
    guaranteeDays: wholeNumber(0, 365),
    dunningDays: z
      .array(day)
      .max(10, 'List at most 10 days.')
      .transform((days) => [...new Set(days)].sort((a, b) => a - b)),
    dunningCancelDay: day,
    dunningSmsDay: optional(wholeNumber(0, 90)),
    recoveryEnabled: z.boolean(),
    recoverySecondEmail: z.boolean(),
    metaPixelId: trackingId(/^\d{5,20}$/, '123456789012345'),
    ga4MeasurementId: trackingId(/^G-[A-Z\d]{4,20}$/, 'G-ABC123XYZ9'),
    googleAdsId: trackingId(/^AW-\d{5,20}$/, 'AW-123456789'),
    googleAdsLabel: trackingId(/^[\w-]{4,60}$/, 'AbC-D_efG-h12'),
    tiktokPixelId: trackingId(/^[A-Z\d]{8,30}$/, 'C4ABCDEFGH1234567890'),
    requireConsent: z.boolean(),
  })
  .refine(({ dunningDays, dunningCancelDay }) => dunningDays.every((retry) => retry < dunningCancelDay), {
    path: ['dunningCancelDay'],
    message: 'Cancelling must come after the last retry.',
  });

/** Apart from the rest, as what is stored is encrypted and cannot be parsed again. */
export const secretSettingsInput = z.object({
  metaAccessToken: optional(
    line(1000).regex(/^[\x21-\x7e]*$/, 'A token has no spaces or accents.'),
  ).optional(),
});
