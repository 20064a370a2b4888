import { describeDecline } from '@paggo/core/describe';
import type { Money } from '@paggo/core/money';
import type { DeclineReason } from '@paggo/core/vocabulary';
import { button, callout, heading, paragraph, table } from '../blocks.ts';
import { type DunningText, type DunningTone, defaultDunningText, fillPlaceholders } from '../dunning-text.ts';
import { howToCancel, LABELS } from '../phrases.ts';
import type { Draft, Translations, Writer } from '../template.ts';

const CHARGE_FAILED = {
  en: 'The charge to your card failed.',
  pt: 'Não conseguimos cobrar seu cartão.',
  es: 'No pudimos cobrar a tu tarjeta.',
};

interface Dunning {
  productName: string;
  amount: Money;
  tone: DunningTone;
  /** Null when no card was tried. */
  reason: DeclineReason | null;
  cancelsAt: Date;
  payUrl: string;
  manageUrl: string;
  /** The merchant's own text. A blank part falls back to ours. */
  custom: DunningText | null;
}

export function dunning(data: Dunning, writer: Writer): Draft {
  const { say, money, date, locale, recipientName } = writer;
  const standard = defaultDunningText(data.tone, locale);
  const values = {
    name: recipientName?.trim() ?? '',
    product: data.productName,
    amount: money(data.amount),
    date: date(data.cancelsAt),
  };
  const subject = fillPlaceholders(data.custom?.subject.trim() || standard.subject, values);
  const body = fillPlaceholders(data.custom?.body.trim() || standard.body, values);
  return {
    subject,
    blocks: [
      heading(subject),
      ...body.split(/\r?\n\s*\n/).map(paragraph),
      data.reason && callout(`${say(CHARGE_FAILED)} ${describeDecline(data.reason, locale)}`),
      table([
        [say(LABELS.product), values.product],
        [say({ en: 'Amount due', pt: 'Valor em aberto', es: 'Importe pendiente' }), values.amount],
        [say({ en: 'Pay before', pt: 'Pague antes de', es: 'Paga antes del' }), values.date],
      ]),
      button(say(callToAction(data.reason)), data.payUrl),
      howToCancel(data.manageUrl, writer),
    ],
  };
}

function callToAction(reason: DeclineReason | null): Translations {
  if (reason === null) return LABELS.payNow;
  return reason === 'authentication_required'
    ? { en: 'Confirm with your bank', pt: 'Confirmar com o banco', es: 'Confirmar con tu banco' }
    : { en: 'Update payment method', pt: 'Atualizar forma de pagamento', es: 'Actualizar medio de pago' };
}
