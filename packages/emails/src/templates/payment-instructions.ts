import { formatBoletoLine } from '@paggo/core/brazil/boleto';
import type { Money } from '@paggo/core/money';
import { bigAmount, button, code, note, paragraph } from '../blocks.ts';
import type { Draft, Writer } from '../template.ts';

const PIX = {
  howToPay: {
    en: 'In your bank’s app, choose Pix Copia e Cola and paste this code:',
    pt: 'No app do seu banco, escolha Pix Copia e Cola e cole este código:',
    es: 'En la app de tu banco, elige Pix Copia e Cola y pega este código:',
  },
  open: { en: 'Show the QR code', pt: 'Ver o QR Code', es: 'Ver el código QR' },
  confirmation: {
    en: 'A Pix is usually confirmed in seconds. If you have already paid, do not pay again.',
    pt: 'O Pix costuma ser confirmado em segundos. Se você já pagou, não pague de novo.',
    es: 'Un Pix suele confirmarse en segundos. Si ya pagaste, no vuelvas a pagar.',
  },
};

const BOLETO = {
  howToPay: {
    en: 'In your bank’s app, choose to pay a boleto and paste this number:',
    pt: 'No app do seu banco, escolha pagar boleto e cole esta linha digitável:',
    es: 'En la app de tu banco, elige pagar un boleto y pega este número:',
  },
  open: { en: 'View the boleto', pt: 'Ver o boleto', es: 'Ver el boleto' },
  confirmation: {
    en: 'A boleto takes up to 3 business days to be confirmed. If you have already paid, do not pay again.',
    pt: 'O boleto leva até 3 dias úteis para ser confirmado. Se você já pagou, não pague de novo.',
    es: 'Un boleto tarda hasta 3 días hábiles en confirmarse. Si ya pagaste, no vuelvas a pagar.',
  },
};

interface PaymentInstructions {
  productName: string;
  amount: Money;
  method: 'PIX' | 'BOLETO';
  code: string;
  /** When the Pix expires, or the boleto's due date. */
  expiresAt: Date;
  payUrl: string;
}

export function paymentInstructions(
  data: PaymentInstructions,
  { say, money, date, dateTime }: Writer,
): Draft {
  const product = data.productName;
  const isPix = data.method === 'PIX';
  const method = isPix ? 'Pix' : 'boleto';
  const deadline = isPix ? dateTime(data.expiresAt) : date(data.expiresAt);
  const words = isPix ? PIX : BOLETO;
  return {
    subject: say({
      en: `Your ${method} for ${product} is ready to pay`,
      pt: `Seu ${method} de ${product} está pronto para pagamento`,
      es: `Tu ${method} de ${product} está listo para pagar`,
    }),
    blocks: [
      bigAmount(
        product,
        money(data.amount),
        say({ en: `Pay by ${deadline}`, pt: `Pague até ${deadline}`, es: `Paga hasta el ${deadline}` }),
      ),
      paragraph(say(words.howToPay)),
      code(isPix ? data.code : formatBoletoLine(data.code)),
      button(say(words.open), data.payUrl),
      note(say(words.confirmation)),
    ],
  };
}
