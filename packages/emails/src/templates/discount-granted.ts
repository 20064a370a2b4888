import { heading, paragraph } from '../blocks.ts';
import { greeting, howToCancel, type NextCharge, nextChargeNotice } from '../phrases.ts';
import type { Draft, Writer } from '../template.ts';

interface DiscountGranted {
  productName: string;
  percentOff: number;
  cycles: number;
  nextCharge: NextCharge | null;
  manageUrl: string;
}

export function discountGranted(data: DiscountGranted, writer: Writer): Draft {
  const { say } = writer;
  const { productName: product, percentOff: percent, cycles } = data;
  const subject = say({
    en: `Your ${percent}% discount on ${product}`,
    pt: `Seu desconto de ${percent}% em ${product}`,
    es: `Tu descuento del ${percent}% en ${product}`,
  });
  const one = cycles === 1;
  return {
    subject,
    blocks: [
      heading(subject),
      greeting(writer),
      paragraph(
        say({
          en: `Your subscription goes on, with ${percent}% off your next ${one ? 'payment' : `${cycles} payments`}. After that, the usual price applies.`,
          pt: `Sua assinatura continua, com ${percent}% de desconto ${one ? 'no próximo pagamento' : `nos próximos ${cycles} pagamentos`}. Depois disso, volta o preço normal.`,
          es: `Tu suscripción continúa, con un ${percent}% de descuento en ${one ? 'el próximo pago' : `los próximos ${cycles} pagos`}. Después se aplica el precio habitual.`,
        }),
      ),
      nextChargeNotice(data.nextCharge, writer),
      howToCancel(data.manageUrl, writer),
    ],
  };
}
