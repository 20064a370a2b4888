import type { Money } from '@paggo/core/money';
import type { Envelope } from './envelope.ts';
import { oneLine, writerFor } from './template.ts';

const MAX_NAME_LENGTH = 40;

export interface DunningSms {
  productName: string;
  amount: Money;
  payUrl: string;
}

function shortened(name: string): string {
  const letters = [...name];
  return letters.length > MAX_NAME_LENGTH ? `${letters.slice(0, MAX_NAME_LENGTH - 3).join('')}...` : name;
}

/** Avoids accents and no-break spaces: one character outside the GSM alphabet doubles an SMS's price. */
export function renderDunningSms(sms: DunningSms, envelope: Envelope): string {
  const { say, money, brand } = writerFor(envelope);
  const amount = money(sms.amount).replace(/\s/g, ' ');
  const product = shortened(sms.productName);
  const text = say({
    en: `your ${amount} payment for ${product} is overdue. Pay to keep your access:`,
    pt: `o pagamento de ${amount} de ${product} segue em aberto. Pague para manter o acesso:`,
    es: `el pago de ${amount} de ${product} sigue pendiente. Paga para mantener tu acceso:`,
  });
  return oneLine(`${shortened(brand.name)}: ${text} ${sms.payUrl}`);
}
