import type { Money } from '@paggo/core/money';
import { bigAmount, button, paragraph } from '../blocks.ts';
import { greeting, LABELS } from '../phrases.ts';
import type { Draft, Writer } from '../template.ts';

/** For a cycle that the buyer pays through a link. */
interface PaymentDue {
  productName: string;
  amount: Money;
  dueAt: Date;
  payUrl: string;
}

export function paymentDue(data: PaymentDue, writer: Writer): Draft {
  const { say, money, date } = writer;
  const [product, due] = [data.productName, date(data.dueAt)];
  return {
    subject: say({
      en: `Your payment for ${product} is due on ${due}`,
      pt: `Seu pagamento de ${product} vence em ${due}`,
      es: `Tu pago de ${product} vence el ${due}`,
    }),
    blocks: [
      bigAmount(
        product,
        money(data.amount),
        say({ en: `Due on ${due}`, pt: `Vence em ${due}`, es: `Vence el ${due}` }),
      ),
      greeting(writer),
      paragraph(
        say({
          en: 'This payment is not charged automatically. Pay by the due date to keep your subscription active.',
          pt: 'Este pagamento não é cobrado automaticamente. Pague até o vencimento para manter sua assinatura ativa.',
          es: 'Este pago no se cobra automáticamente. Paga a más tardar en esa fecha para mantener tu suscripción activa.',
        }),
      ),
      button(say(LABELS.payNow), data.payUrl),
    ],
  };
}
