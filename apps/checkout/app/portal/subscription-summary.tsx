import type { ResultOf } from 'gql.tada';
import { Barcode, CreditCard, QrCode } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql } from '../graphql.ts';
import { Notice, type Tone } from '../shell/outcome.tsx';
import type { Seller } from '../shell/seller.ts';
import { defineWords, useWords } from '../shell/words.ts';
import { type Formats, useFormats } from './formats.ts';
import { inPortal, orderPagePath, subscriptionPath } from './paths.ts';
import { useMethodName } from './payment-method.ts';

export const SummaryFields = graphql(`
  fragment SummaryFields on BillingSubscription @_unmask {
    id status cycle interval method periodEnd nextBillingAt cancelAtPeriodEnd endedAt planChangeAt
    price { amount currency }
    nextAmount { amount currency }
    product { name }
    nextProduct { name }
    plans { id }
    savedCard { brand last4 blocked }
    unpaidOrder { accessKey status total { amount currency } }
  }
`);

type Subscription = ResultOf<typeof SummaryFields>;

const WORDS = defineWords({
  en: {
    status: {
      TRIALING: 'Free trial',
      ACTIVE: 'Active',
      PAST_DUE: 'Overdue',
      PAUSED: 'Paused',
      CANCELLED: 'Cancelled',
      EXPIRED: 'Completed',
    },
    nextCharge: (amount: string, date: string) => `Your next payment is ${amount}, on ${date}.`,
    endsOn: (date: string) => `It ends on ${date}, with no more payments.`,
    endedOn: (date: string) => `It ended on ${date}.`,
    paused: 'Nothing is charged while it is paused.',
    overdue: (amount: string) => `A payment of ${amount} is overdue. Pay it to keep your subscription.`,
    planChanges: (plan: string, date: string) => `It changes to ${plan} on ${date}.`,
    blocked: 'This card’s bank no longer accepts charges.',
    pay: (amount: string) => `Pay ${amount}`,
    confirming: 'See the payment',
    changeCard: 'Change card',
    addCard: 'Add a card',
    changePlan: 'Change plan',
    keepPlan: 'Keep my current plan',
    cancel: 'Cancel subscription',
    keep: 'Keep subscription',
    resume: 'Resume',
    resumeAndPay: 'Resume and pay now',
  },
  pt: {
    status: {
      TRIALING: 'Teste grátis',
      ACTIVE: 'Ativa',
      PAST_DUE: 'Em atraso',
      PAUSED: 'Pausada',
      CANCELLED: 'Cancelada',
      EXPIRED: 'Concluída',
    },
    nextCharge: (amount, date) => `Seu próximo pagamento é de ${amount}, em ${date}.`,
    endsOn: (date) => `Termina em ${date}, sem novos pagamentos.`,
    endedOn: (date) => `Terminou em ${date}.`,
    paused: 'Nada é cobrado durante a pausa.',
    overdue: (amount) => `Um pagamento de ${amount} está em atraso. Pague para manter sua assinatura.`,
    planChanges: (plan, date) => `Muda para ${plan} em ${date}.`,
    blocked: 'O banco deste cartão não aceita mais cobranças.',
    pay: (amount) => `Pagar ${amount}`,
    confirming: 'Ver o pagamento',
    changeCard: 'Trocar cartão',
    addCard: 'Adicionar cartão',
    changePlan: 'Trocar de plano',
    keepPlan: 'Manter o plano atual',
    cancel: 'Cancelar assinatura',
    keep: 'Manter assinatura',
    resume: 'Retomar',
    resumeAndPay: 'Retomar e pagar agora',
  },
  es: {
    status: {
      TRIALING: 'Prueba gratis',
      ACTIVE: 'Activa',
      PAST_DUE: 'Pago atrasado',
      PAUSED: 'En pausa',
      CANCELLED: 'Cancelada',
      EXPIRED: 'Completada',
    },
    nextCharge: (amount, date) => `Tu próximo pago es de ${amount}, el ${date}.`,
    endsOn: (date) => `Termina el ${date}, sin más pagos.`,
    endedOn: (date) => `Terminó el ${date}.`,
    paused: 'No se cobra nada durante la pausa.',
    overdue: (amount) => `Hay un pago atrasado de ${amount}. Págalo para mantener tu suscripción.`,
    planChanges: (plan, date) => `Cambia a ${plan} el ${date}.`,
    blocked: 'El banco de esta tarjeta ya no acepta cobros.',
    pay: (amount) => `Pagar ${amount}`,
    confirming: 'Ver el pago',
    changeCard: 'Cambiar tarjeta',
    addCard: 'Añadir tarjeta',
    changePlan: 'Cambiar de plan',
    keepPlan: 'Mantener mi plan',
    cancel: 'Cancelar suscripción',
    keep: 'Mantener suscripción',
    resume: 'Reanudar',
    resumeAndPay: 'Reanudar y pagar ahora',
  },
});

const TONES: Record<Subscription['status'], Tone> = {
  TRIALING: 'info',
  ACTIVE: 'good',
  PAST_DUE: 'bad',
  PAUSED: 'warn',
  CANCELLED: 'plain',
  EXPIRED: 'plain',
};

const METHOD_ICONS = { CARD: CreditCard, PIX: QrCode, BOLETO: Barcode };

interface Props {
  subscription: Subscription;
  seller: Seller;
}

function whatComesNext(subscription: Subscription, words: typeof WORDS.en, formats: Formats): string {
  const { endedAt, nextAmount, nextBillingAt, status, cancelAtPeriodEnd, periodEnd } = subscription;
  if (endedAt) return words.endedOn(formats.date(endedAt));
  if (nextAmount && nextBillingAt)
    return words.nextCharge(formats.money(nextAmount), formats.date(nextBillingAt));
  return status === 'PAUSED' && !cancelAtPeriodEnd ? words.paused : words.endsOn(formats.date(periodEnd));
}

function Buttons({ subscription, seller }: Props): ReactNode {
  const words = useWords(WORDS);
  const { money } = useFormats(seller);
  const { status, unpaidOrder, cancelAtPeriodEnd, periodEnd, nextProduct, plans, savedCard } = subscription;
  const link = (page: string, label: string): ReactNode => (
    <a className="button secondary" href={inPortal(seller, subscriptionPath(subscription, page))}>
      {label}
    </a>
  );
  const post = (intent: string, label: string, className = 'button'): ReactNode => (
    <form method="post" action={inPortal(seller, subscriptionPath(subscription))}>
      <button type="submit" name="intent" value={intent} className={className}>
        {label}
      </button>
    </form>
  );
  if (cancelAtPeriodEnd) return post('keep', words.keep);
  return (
    <>
      {unpaidOrder && (
        <a className="button" href={orderPagePath(unpaidOrder)}>
          {unpaidOrder.status === 'PROCESSING' ? words.confirming : words.pay(money(unpaidOrder.total))}
        </a>
      )}
      {status === 'PAUSED' && post('resume', periodEnd <= seller.now ? words.resumeAndPay : words.resume)}
      {link('/card', savedCard ? words.changeCard : words.addCard)}
      {nextProduct && post('keepPlan', words.keepPlan, 'button secondary')}
      {plans.length > 0 && (status === 'ACTIVE' || status === 'TRIALING') && link('/plan', words.changePlan)}
      {link('/cancel', words.cancel)}
    </>
  );
}

export function SubscriptionSummary({ subscription, seller }: Props): ReactNode {
  const words = useWords(WORDS);
  const formats = useFormats(seller);
  const { id, status, product, method, savedCard, unpaidOrder, nextProduct, planChangeAt, endedAt } =
    subscription;
  const methodName = useMethodName(method, savedCard);
  const MethodIcon = METHOD_ICONS[method];
  return (
    <article className="plan" aria-labelledby={id}>
      <div className="plan-facts">
        <div className="cluster">
          <h3 id={id}>{product.name}</h3>
          <span className={`badge ${TONES[status]}`}>{words.status[status]}</span>
        </div>
        <p className="plan-price">
          <strong>{formats.money(subscription.price)}</strong> {formats.period(subscription)}
        </p>
        {status === 'PAST_DUE' && unpaidOrder ? (
          <Notice tone="warn">{words.overdue(formats.money(unpaidOrder.total))}</Notice>
        ) : (
          <p className="portal-soft">{whatComesNext(subscription, words, formats)}</p>
        )}
        {!endedAt && nextProduct && planChangeAt && (
          <p className="portal-soft">{words.planChanges(nextProduct.name, formats.date(planChangeAt))}</p>
        )}
        {!endedAt && (method !== 'CARD' || savedCard) && (
          <p className="plan-method">
            <MethodIcon size={18} /> {methodName}
            {savedCard?.blocked && <span className="field-error">{words.blocked}</span>}
          </p>
        )}
      </div>
      {!endedAt && (
        <div className="portal-buttons">
          <Buttons subscription={subscription} seller={seller} />
        </div>
      )}
    </article>
  );
}
