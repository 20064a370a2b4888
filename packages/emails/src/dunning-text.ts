import type { Locale } from '@paggo/core/vocabulary';
import type { Translations } from './template.ts';

export const DUNNING_TONES = ['first', 'second', 'firm', 'urgent', 'last'] as const;
export type DunningTone = (typeof DUNNING_TONES)[number];

/** Both parts may hold `{name}`, `{product}`, `{amount}` and `{date}`, the day of cancellation. */
export interface DunningText {
  subject: string;
  body: string;
}

const GREETING: Translations = { en: 'Hi {name},', pt: 'Olá, {name},', es: 'Hola, {name}:' };

// None of these mentions a card: they also go to buyers who pay by Pix or boleto.
const DEFAULTS: Record<DunningTone, Translations<DunningText>> = {
  first: {
    en: {
      subject: 'We have not received your payment for {product}',
      body: 'The payment of {amount} for {product} has not come through. You still have access, and it takes only a minute to sort out.',
    },
    pt: {
      subject: 'Não recebemos seu pagamento de {product}',
      body: 'O pagamento de {amount} de {product} não foi concluído. Seu acesso continua ativo, e resolver leva só um minuto.',
    },
    es: {
      subject: 'No recibimos tu pago de {product}',
      body: 'El pago de {amount} de {product} no se completó. Sigues teniendo acceso, y resolverlo solo toma un minuto.',
    },
  },
  second: {
    en: {
      subject: 'Reminder: your payment for {product} is still open',
      body: 'We are still waiting for the payment of {amount} for {product}. Please pay it so that your subscription goes on without a break.',
    },
    pt: {
      subject: 'Lembrete: o pagamento de {product} continua em aberto',
      body: 'Ainda aguardamos o pagamento de {amount} de {product}. Faça o pagamento para que sua assinatura siga sem interrupção.',
    },
    es: {
      subject: 'Recordatorio: tu pago de {product} sigue pendiente',
      body: 'Seguimos esperando el pago de {amount} de {product}. Realízalo para que tu suscripción continúe sin interrupciones.',
    },
  },
  firm: {
    en: {
      subject: 'Action needed: your payment for {product} is overdue',
      body: 'Your payment of {amount} for {product} is overdue. To keep your subscription, pay it before {date}.',
    },
    pt: {
      subject: 'Ação necessária: o pagamento de {product} está atrasado',
      body: 'Seu pagamento de {amount} de {product} está atrasado. Para manter a assinatura, pague antes de {date}.',
    },
    es: {
      subject: 'Acción necesaria: tu pago de {product} está atrasado',
      body: 'Tu pago de {amount} de {product} está atrasado. Para mantener la suscripción, paga antes del {date}.',
    },
  },
  urgent: {
    en: {
      subject: 'Urgent: you are about to lose access to {product}',
      body: 'Your subscription to {product} is at risk: {amount} is still unpaid. Pay today so that you do not lose access on {date}.',
    },
    pt: {
      subject: 'Urgente: você está prestes a perder o acesso a {product}',
      body: 'Sua assinatura de {product} está em risco: o valor de {amount} segue em aberto. Pague hoje para não perder o acesso em {date}.',
    },
    es: {
      subject: 'Urgente: estás por perder el acceso a {product}',
      body: 'Tu suscripción a {product} está en riesgo: el importe de {amount} sigue sin pagar. Paga hoy para no perder el acceso el {date}.',
    },
  },
  last: {
    en: {
      subject: 'Final notice: {product} ends on {date} unless you pay',
      body: 'This is our last reminder. Unless we receive {amount} before {date}, your subscription to {product} will be cancelled and your access will end.',
    },
    pt: {
      subject: 'Último aviso: sem pagamento, {product} termina em {date}',
      body: 'Este é nosso último aviso. Se não recebermos {amount} antes de {date}, sua assinatura de {product} será cancelada e o acesso será encerrado.',
    },
    es: {
      subject: 'Último aviso: sin el pago, {product} termina el {date}',
      body: 'Este es nuestro último aviso. Si no recibimos {amount} antes del {date}, tu suscripción a {product} se cancelará y perderás el acceso.',
    },
  },
};

export function defaultDunningText(tone: DunningTone, locale: Locale): DunningText {
  const { subject, body } = DEFAULTS[tone][locale];
  return { subject, body: `${GREETING[locale]}\n\n${body}` };
}

type Placeholder = 'name' | 'product' | 'amount' | 'date';

/** Turns "Hi {name}," into "Hi," and "{name}, please pay" into "Please pay". */
function withoutName(text: string): string {
  return text
    .replace(/^\{name\}[,:! ]*(.?)/gmu, (_, initial: string) => initial.toUpperCase())
    .replace(/,? ?\{name\}/g, '');
}

/** Fills in one pass, so that a value which looks like a placeholder stays as it is. */
export function fillPlaceholders(text: string, values: Record<Placeholder, string>): string {
  return (values.name ? text : withoutName(text)).replace(
    /\{(name|product|amount|date)\}/g,
    (_, placeholder: Placeholder) => values[placeholder],
  );
}
