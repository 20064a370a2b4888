import { addDays } from '@paggo/core/calendar';
import { DUNNING_TONES } from '@paggo/core/dunning';
import { currencyDecimals } from '@paggo/core/money';
import { LOCALES, type Locale } from '@paggo/core/vocabulary';
import type { Merchant } from '@paggo/db';
import { defaultDunningText, type RenderedEmail, renderEmail } from '@paggo/emails';
import { z } from 'zod';
import type { MerchantActor } from '../accounts/actor.ts';
import { envelopeFor } from '../messages/post-letter.ts';
import { storedDunningTexts } from '../messages/subscription-notices.ts';
import { change } from '../platform/change.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { line, optional, paragraphs, parseInput } from '../platform/input.ts';
import { portalUrl } from '../platform/links.ts';
import { lockMerchant } from './update-settings.ts';

/** A mistyped placeholder would reach buyers as it is. */
function withKnownPlaceholders(text: z.ZodString): z.ZodType<string> {
  const checked = text.refine(
    (typed) => !/\{(?!(name|product|amount|date)\})[^{}]*\}/.test(typed),
    'The placeholders are {name}, {product}, {amount} and {date}.',
  );
  return optional(checked).transform((typed) => typed ?? '');
}

const textInput = z.object({
  tone: z.enum(DUNNING_TONES),
  locale: z.enum(LOCALES),
  subject: withKnownPlaceholders(line(200)),
  body: withKnownPlaceholders(paragraphs(4000)),
});

export type DunningWording = z.output<typeof textInput> & { custom: boolean };

/** What each step says now in one language, in the merchant's words or in ours. */
export function dunningWordings(merchant: Merchant, locale: Locale): DunningWording[] {
  const stored = storedDunningTexts.parse(merchant.dunningTexts);
  return DUNNING_TONES.map((tone) => {
    const own = stored.find((text) => text.tone === tone && text.locale === locale);
    const { subject, body } = defaultDunningText(tone, locale);
    return { tone, locale, subject: own?.subject || subject, body: own?.body || body, custom: Boolean(own) };
  });
}

export function setDunningText(deps: Deps, actor: MerchantActor, raw: unknown): Promise<Merchant> {
  const text = parseInput(textInput, raw);
  return change(deps, actor.merchant, async (change) => {
    const { id, dunningTexts } = await lockMerchant(change);
    const others = storedDunningTexts
      .parse(dunningTexts)
      .filter(({ tone, locale }) => tone !== text.tone || locale !== text.locale);
    const texts = text.subject || text.body ? [...others, text] : others;
    return change.tx.merchant.update({ where: { id }, data: { dunningTexts: texts } });
  });
}

const SAMPLE_PRODUCT: Record<Locale, string> = {
  en: 'Sample plan',
  pt: 'Plano de exemplo',
  es: 'Plan de ejemplo',
};

/** The message that a text would make, for a made-up buyer and plan. */
export function previewDunning(deps: Deps, merchant: Merchant, raw: unknown): RenderedEmail {
  const { tone, locale, subject, body } = parseInput(textInput, raw);
  const { currency, timezone, dunningCancelDay } = merchant;
  const url = portalUrl(deps.site, merchant);
  return renderEmail(
    {
      template: 'dunning',
      productName: SAMPLE_PRODUCT[locale],
      amount: { amount: 49 * 10 ** currencyDecimals(currency), currency },
      tone,
      reason: 'insufficient_funds',
      cancelsAt: addDays(merchantNow(deps, merchant), dunningCancelDay, timezone),
      payUrl: url,
      manageUrl: url,
      custom: { subject, body },
    },
    envelopeFor(deps, merchant, { locale, name: 'Ana' }),
  );
}
