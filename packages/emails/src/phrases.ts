/** Wording that several templates use. */
import type { Money } from '@paggo/core/money';
import { type Block, button, callout, note, paragraph } from './blocks.ts';
import type { Translations, Writer } from './template.ts';

export interface NextCharge {
  amount: Money;
  at: Date;
}

export const LABELS = {
  order: { en: 'Order', pt: 'Pedido', es: 'Pedido' },
  product: { en: 'Product', pt: 'Produto', es: 'Producto' },
  amount: { en: 'Amount', pt: 'Valor', es: 'Importe' },
  payNow: { en: 'Pay now', pt: 'Pagar agora', es: 'Pagar ahora' },
  viewOrder: { en: 'View order', pt: 'Ver pedido', es: 'Ver pedido' },
  manage: { en: 'Manage subscription', pt: 'Gerenciar assinatura', es: 'Gestionar suscripción' },
} satisfies Record<string, Translations>;

export function greeting({ say, recipientName }: Writer): Block {
  const name = recipientName?.trim();
  if (!name) return paragraph(say({ en: 'Hi,', pt: 'Olá,', es: 'Hola:' }));
  return paragraph(say({ en: `Hi ${name},`, pt: `Olá, ${name},`, es: `Hola, ${name}:` }));
}

export function accessButton(accessUrl: string | null, { say }: Writer): Block | null {
  return button(
    say({ en: 'Access your purchase', pt: 'Acessar sua compra', es: 'Acceder a tu compra' }),
    accessUrl,
  );
}

/** Card networks require this after each charge of a subscription, and before some. */
export function howToCancel(manageUrl: string, { say }: Writer): Block {
  const text = say({
    en: 'You can cancel online at any time.',
    pt: 'Você pode cancelar pela internet quando quiser.',
    es: 'Puedes cancelar en línea cuando quieras.',
  });
  return note(text, { label: say(LABELS.manage), url: manageUrl });
}

export function nextChargeNotice(next: NextCharge | null, { say, money, date }: Writer): Block | null {
  if (!next) return null;
  const [amount, on] = [money(next.amount), date(next.at)];
  return callout(
    say({
      en: `Your next payment is ${amount}, on ${on}.`,
      pt: `Seu próximo pagamento é de ${amount}, em ${on}.`,
      es: `Tu próximo pago es de ${amount}, el ${on}.`,
    }),
  );
}

export function singleUseNotice(minutes: number, { say }: Writer): Block {
  return note(
    say({
      en: `The link works once and expires in ${minutes} minutes. If you did not ask for it, ignore this message.`,
      pt: `O link funciona uma vez e expira em ${minutes} minutos. Se você não fez este pedido, ignore esta mensagem.`,
      es: `El enlace funciona una vez y vence en ${minutes} minutos. Si no lo pediste, ignora este mensaje.`,
    }),
  );
}
