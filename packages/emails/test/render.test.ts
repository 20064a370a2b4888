import { LOCALES } from '@paggo/core/vocabulary';
import { describe, expect, it } from 'vitest';
import { DUNNING_TONES, defaultDunningText, renderDunningSms, renderEmail } from '../src/index.ts';
import { boleto, brl, dunning, envelope, pix, receipt, samples } from './samples.ts';

const branded = (brand) => ({ ...envelope, brand: { ...envelope.brand, ...brand } });
const textOf = (email, change = {}) => renderEmail(email, { ...envelope, ...change }).text;

describe.each(samples)('$template (%#)', (email) => {
  it('carries its links, amount and local date in both parts, in every language', () => {
    const links = JSON.stringify(email).match(/https:[^"]+/g) ?? [];
    const hasDate = Object.values(email).some((value) => value instanceof Date);
    for (const locale of LOCALES) {
      const { subject, text, html } = renderEmail(email, { ...envelope, locale });
      for (const link of links) {
        expect(text.split('\n')).toContain(link);
        expect(html).toContain(link.replaceAll('&', '&amp;'));
      }
      for (const part of [text, html]) {
        if ('amount' in email) expect(part).toMatch(/49[.,]90/);
        if (hasDate) expect(part).toMatch(/Jan 31, 2031|31 de (janeiro|enero) de 2031/);
        expect(part).toContain(envelope.brand.legalLine);
        expect(subject + part).not.toMatch(/undefined|null|NaN|\[object|\{\w+\}/);
      }
    }
  });

  it('keeps what users typed as text, and the subject on one line', () => {
    const typed = '"><script>x</script>\r\nBcc: a@example.com\u2028';
    const choices = ['template', 'method', 'tone', 'reason', 'cause', 'why', 'currency'];
    const tainted = (value, key = '') => {
      if (typeof value === 'string' && !choices.includes(key))
        return value + (/url$/i.test(key) ? '"><script>' : typed);
      if (Array.isArray(value)) return value.map((item) => tainted(item));
      if (value?.constructor !== Object) return value;
      return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, tainted(item, name)]));
    };
    const brand = tainted({ ...envelope.brand, logoUrl: 'https://example.com/logo.png' });
    const { subject, html } = renderEmail(tainted(email), { ...envelope, brand, recipientName: typed });
    expect(subject).toMatch(/^.+$/);
    expect(html).not.toContain('<script');
    expect(html).toContain('&quot;&gt;&lt;script&gt;');
  });
});

it('words every variant differently in every language', () => {
  const texts = LOCALES.flatMap((locale) => samples.map((email) => textOf(email, { locale })));
  expect(new Set(texts).size).toBe(texts.length);
});

describe('a receipt', () => {
  it('adds up, and says what comes next and how to cancel', () => {
    const { subject, text } = renderEmail(receipt, envelope);
    expect(subject).toBe('Your receipt from Example Studio (Jan 31, 2031)');
    expect(text).toContain(
      'Design Club: R$99.00\nWorkbook and templates: R$19.90\nDiscount: -R$9.90\nTotal paid: R$109.00',
    );
    expect(text).toContain('Payment method: Visa •••• 4242\nInstallments: 3');
    expect(text).toContain('Your next payment is R$99.00, on Feb 28, 2031.\n\nYou can cancel online');
  });

  it('leaves out what does not apply', () => {
    const text = textOf({
      ...receipt,
      discount: brl(0),
      method: 'PIX',
      card: null,
      installments: 1,
      accessUrl: null,
      subscription: null,
    });
    expect(text).toContain('Payment method: Pix');
    expect(text).not.toMatch(/Discount|Installments|Access|cancel/);
  });
});

describe('dunning', () => {
  it.each(LOCALES)('has a subject and a text for each tone in %s', (locale) => {
    const texts = DUNNING_TONES.flatMap((tone) => Object.values(defaultDunningText(tone, locale)));
    expect(new Set(texts).size).toBe(2 * DUNNING_TONES.length);
  });

  it('speaks of a card only if one was tried', () => {
    expect(textOf(dunning)).toContain('The card has insufficient funds.');
    expect(textOf({ ...dunning, reason: 'authentication_required' })).toContain('Confirm with your bank');
    for (const tone of DUNNING_TONES) expect(textOf({ ...dunning, tone, reason: null })).not.toMatch(/card/i);
  });

  it('fills the merchant’s own text once, and keeps its line breaks', () => {
    const custom = { subject: '{name}, pay {amount}', body: '{product} <b>\r\nby {date} {other}' };
    const { subject, html } = renderEmail({ ...dunning, productName: '$& {date}', custom }, envelope);
    expect(subject).toBe('Test Buyer, pay R$49.90');
    expect(html).toContain('$&amp; {date} &lt;b&gt;<br>by Jan 31, 2031 {other}');
  });

  it('reads well without a name, and falls back from a blank text', () => {
    const custom = { subject: '{name}, pay {amount}', body: ' ' };
    const text = textOf({ ...dunning, custom }, { recipientName: null });
    expect(text).toContain('Pay R$49.90\n\nHi,\n\nThe payment of R$49.90');
  });

  it.each(LOCALES)('fits one plain SMS in %s, and never cuts the link', (locale) => {
    const sms = renderDunningSms(dunning, { ...envelope, locale });
    expect(sms).toMatch(/^Example Studio: [ -~]{1,144}$/);
    const long = renderDunningSms({ ...dunning, productName: 'a\n'.repeat(200) }, { ...envelope, locale });
    expect(long).toMatch(/^.{1,170} https:\/\/pay\.example\.com\/pay\/1$/);
  });
});

it('shows a Pix code unchanged, and a boleto as banks print it', () => {
  expect(renderEmail(pix, envelope).html).toContain(`>${pix.code}<`);
  expect(textOf(pix)).toMatch(/10:30\sPM GMT-3/);
  expect(textOf(boleto)).toContain('\n00190.00009 01234.567004 00000.001172 5 16710000009990\n');
});

describe('branding', () => {
  it.each([
    ['#0A2540', '#0A2540', '#FFFFFF'],
    ['#FFE600', '#FFE600', '#000000'],
    ['red;display:none', '#6C5CE7', '#FFFFFF'],
  ])('makes a readable button from %s', (accentColor, background, label) => {
    const { html } = renderEmail(dunning, branded({ accentColor }));
    expect(html).toContain(`background:${background}`);
    expect(html).toContain(`color:${label}">Update payment method`);
  });

  it('links only to web addresses', () => {
    const script = 'javascript:alert(1)';
    const email = { ...receipt, accessUrl: script, orderUrl: script };
    const { text, html } = renderEmail(email, branded({ logoUrl: script }));
    expect(text + html).not.toContain(script);
  });
});
