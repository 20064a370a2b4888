import type { Money } from '@paggo/core/money';
import type { PaymentMethod } from '@paggo/core/vocabulary';
import { bigAmount, button, note, type Row, table } from '../blocks.ts';
import { accessButton, howToCancel, LABELS, type NextCharge, nextChargeNotice } from '../phrases.ts';
import type { Draft, Writer } from '../template.ts';

interface Receipt {
  orderId: string;
  lines: readonly { description: string; amount: Money; accessUrl?: string | null }[];
  discount: Money;
  total: Money;
  paidAt: Date;
  method: PaymentMethod;
  card: { brand: string; last4: string } | null;
  installments: number;
  accessUrl: string | null;
  orderUrl: string;
  subscription: { nextCharge: NextCharge | null; manageUrl: string } | null;
}

export function receipt(data: Receipt, writer: Writer): Draft {
  const { say, money, date, brand } = writer;
  const title = say({
    en: `Your receipt from ${brand.name}`,
    pt: `Seu recibo de ${brand.name}`,
    es: `Tu recibo de ${brand.name}`,
  });
  const paidOn = date(data.paidAt);
  const items = data.lines.map((line): Row => [line.description, money(line.amount)]);
  const discount: Row = [
    say({ en: 'Discount', pt: 'Desconto', es: 'Descuento' }),
    `-${money(data.discount)}`,
  ];
  const method: Row = [
    say({ en: 'Payment method', pt: 'Pago com', es: 'Medio de pago' }),
    methodName(data, writer),
  ];
  const installments: Row = [
    say({ en: 'Installments', pt: 'Parcelas', es: 'Cuotas' }),
    String(data.installments),
  ];
  return {
    // Mail clients fold messages with one subject into a thread, which would hide each renewal.
    subject: `${title} (${paidOn})`,
    blocks: [
      bigAmount(
        title,
        money(data.total),
        say({ en: `Paid on ${paidOn}`, pt: `Pago em ${paidOn}`, es: `Pagado el ${paidOn}` }),
      ),
      accessButton(data.accessUrl, writer),
      ...data.lines.slice(1).map((line) => button(line.description, line.accessUrl ?? null)),
      table(
        [...items, data.discount.amount > 0 ? discount : null],
        [say({ en: 'Total paid', pt: 'Total pago', es: 'Total pagado' }), money(data.total)],
      ),
      table([
        [say(LABELS.order), data.orderId],
        data.total.amount > 0 ? method : null,
        data.installments > 1 ? installments : null,
      ]),
      data.subscription && nextChargeNotice(data.subscription.nextCharge, writer),
      data.subscription && howToCancel(data.subscription.manageUrl, writer),
      note(
        say({
          en: 'Keep this receipt for your records.',
          pt: 'Guarde este recibo.',
          es: 'Guarda este recibo.',
        }),
        { label: say(LABELS.viewOrder), url: data.orderUrl },
      ),
    ],
  };
}

function methodName({ method, card }: Receipt, { say }: Writer): string {
  if (method !== 'CARD') return method === 'PIX' ? 'Pix' : 'Boleto';
  if (!card) return say({ en: 'Card', pt: 'Cartão', es: 'Tarjeta' });
  return `${card.brand.charAt(0).toUpperCase()}${card.brand.slice(1)} •••• ${card.last4}`;
}
