import { button, heading, paragraph } from '../blocks.ts';
import { greeting, type NextCharge, nextChargeNotice } from '../phrases.ts';
import type { Draft, Writer } from '../template.ts';

interface CardNeeded {
  productName: string;
  /** Null for a subscription that moved here without a card. */
  expiring: { last4: string; month: number; year: number } | null;
  nextCharge: NextCharge | null;
  manageUrl: string;
}

export function cardNeeded(data: CardNeeded, writer: Writer): Draft {
  const { say } = writer;
  const { productName: product, expiring } = data;
  const expiry = expiring && `${String(expiring.month).padStart(2, '0')}/${expiring.year}`;
  const [subject, why] = expiring
    ? [
        say({
          en: `Your card for ${product} is about to expire`,
          pt: `Seu cartão de ${product} está para vencer`,
          es: `Tu tarjeta de ${product} está por vencer`,
        }),
        say({
          en: `The card ending in ${expiring.last4} is valid through ${expiry}. Add another to keep your subscription running.`,
          pt: `O cartão com final ${expiring.last4} vale até ${expiry}. Cadastre outro para manter sua assinatura em dia.`,
          es: `La tarjeta terminada en ${expiring.last4} es válida hasta ${expiry}. Agrega otra para mantener tu suscripción.`,
        }),
      ]
    : [
        say({
          en: `Add a card for ${product}`,
          pt: `Cadastre um cartão para ${product}`,
          es: `Agrega una tarjeta para ${product}`,
        }),
        say({
          en: 'We have moved to a new billing system, and your card did not come with it. Add one, or pay each renewal from the link that we send before it.',
          pt: 'Mudamos de sistema de cobrança, e seu cartão não veio junto. Cadastre um, ou pague cada renovação pelo link que enviamos antes dela.',
          es: 'Cambiamos de sistema de cobro y tu tarjeta no se trasladó. Agrega una, o paga cada renovación con el enlace que te enviamos antes.',
        }),
      ];
  return {
    subject,
    blocks: [
      heading(subject),
      greeting(writer),
      paragraph(why),
      button(say({ en: 'Add a card', pt: 'Cadastrar cartão', es: 'Agregar tarjeta' }), data.manageUrl),
      nextChargeNotice(data.nextCharge, writer),
    ],
  };
}
