import type { Merchant } from '@paggo/db';
import { type Envelope, renderDunningSms, renderEmail } from '@paggo/emails';
import type { Deps } from '../platform/deps.ts';
import { imageUrl } from '../platform/links.ts';
import type { Letter, Recipient } from './notice.ts';

export function envelopeFor(
  { site }: Deps,
  merchant: Merchant,
  { locale, name }: Pick<Recipient, 'locale' | 'name'>,
): Envelope {
  const legalLine = [merchant.legalName, merchant.legalDocument, merchant.legalAddress]
    .filter(Boolean)
    .join(' · ');
  return {
    locale,
    timezone: merchant.timezone,
    recipientName: name,
    brand: {
      name: merchant.name,
      accentColor: merchant.accentColor,
      logoUrl: merchant.logoId && imageUrl(site, merchant.logoId),
      supportEmail: merchant.supportEmail,
      legalLine: legalLine || null,
    },
  };
}

/** Sends one message now, in the merchant's brand. */
export async function postLetter(deps: Deps, merchant: Merchant, id: string, letter: Letter): Promise<void> {
  const envelope = envelopeFor(deps, merchant, letter);
  if ('sms' in letter) return deps.sms?.send({ to: letter.to, text: renderDunningSms(letter.sms, envelope) });
  await deps.mailer.send({
    ...renderEmail(letter.email, envelope),
    id,
    from: { name: merchant.senderName ?? merchant.name, address: merchant.senderEmail },
    replyTo: merchant.supportEmail,
    to: letter.to,
    headers: letter.headers,
  });
}
