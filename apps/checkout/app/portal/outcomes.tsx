import { redirect } from '@remix-run/node';
import type { ReactNode } from 'react';
import { Notice } from '../shell/outcome.tsx';
import type { Seller } from '../shell/seller.ts';
import { useVisit } from '../shell/visit.ts';
import { defineWords, useWords } from '../shell/words.ts';
import { inPortal } from './paths.ts';

const DONE = defineWords({
  en: {
    cancelled: 'Your subscription is cancelled. You will not be charged again.',
    kept: 'Your subscription will go on.',
    resumed: 'Your subscription is no longer paused.',
    card: 'Your card was changed.',
    plan: 'Your plan was changed.',
    planScheduled: 'Your plan will change at your next renewal.',
    planKept: 'You will stay on your current plan.',
    discount: 'Your discount was applied. Thank you for staying.',
    pause: 'Your subscription is paused.',
  },
  pt: {
    cancelled: 'Sua assinatura foi cancelada. Não haverá novas cobranças.',
    kept: 'Sua assinatura vai continuar.',
    resumed: 'Sua assinatura não está mais pausada.',
    card: 'Seu cartão foi trocado.',
    plan: 'Seu plano foi trocado.',
    planScheduled: 'Seu plano muda na próxima renovação.',
    planKept: 'Você continua no plano atual.',
    discount: 'Seu desconto foi aplicado. Obrigado por ficar.',
    pause: 'Sua assinatura está pausada.',
  },
  es: {
    cancelled: 'Tu suscripción se canceló. No habrá más cobros.',
    kept: 'Tu suscripción continuará.',
    resumed: 'Tu suscripción ya no está en pausa.',
    card: 'Tu tarjeta se cambió.',
    plan: 'Tu plan se cambió.',
    planScheduled: 'Tu plan cambiará en la próxima renovación.',
    planKept: 'Seguirás en tu plan actual.',
    discount: 'Se aplicó tu descuento. Gracias por quedarte.',
    pause: 'Tu suscripción está en pausa.',
  },
});

/** By the API's code. */
const REFUSED = defineWords({
  en: {
    SUBSCRIPTION_ENDED: 'This subscription has already ended.',
    PAYMENT_IN_PROGRESS: 'A payment is still being confirmed. Try again in a few minutes.',
    PLAN_NOT_CHANGEABLE: 'The plan cannot be changed right now. Try again after your next renewal.',
    ALREADY_SUBSCRIBED: 'You already subscribe to that plan.',
    TOTAL_CHANGED: 'The amount has changed, so nothing was charged. Check it and confirm again.',
    CARD_NOT_CHARGEABLE: 'Your card cannot be charged now. Change it and try again.',
    CARD_BLOCKED: 'That card’s bank no longer accepts charges. Use another card.',
    OFFER_CLOSED: 'That offer is no longer available.',
    OUTSIDE_GUARANTEE: 'The guarantee on this purchase has ended.',
    NOTHING_TO_REFUND: 'Nothing is left to refund on this purchase.',
    REFUND_IN_PROGRESS: 'A refund of this purchase is under way. Try again when it has ended.',
    RATE_LIMITED: 'Too many tries. Wait a few minutes and try again.',
    OTHER: 'That could not be done, and nothing was changed. Try again, or write to the seller.',
  },
  pt: {
    SUBSCRIPTION_ENDED: 'Esta assinatura já terminou.',
    PAYMENT_IN_PROGRESS: 'Um pagamento ainda está em confirmação. Tente de novo em alguns minutos.',
    PLAN_NOT_CHANGEABLE: 'Não é possível trocar de plano agora. Tente depois da próxima renovação.',
    ALREADY_SUBSCRIBED: 'Você já assina esse plano.',
    TOTAL_CHANGED: 'O valor mudou, por isso nada foi cobrado. Confira e confirme de novo.',
    CARD_NOT_CHARGEABLE: 'Não é possível cobrar seu cartão agora. Troque-o e tente de novo.',
    CARD_BLOCKED: 'O banco desse cartão não aceita mais cobranças. Use outro cartão.',
    OFFER_CLOSED: 'Essa oferta não está mais disponível.',
    OUTSIDE_GUARANTEE: 'A garantia desta compra terminou.',
    NOTHING_TO_REFUND: 'Não há mais nada a devolver nesta compra.',
    REFUND_IN_PROGRESS: 'Há um reembolso desta compra em andamento. Tente de novo quando ele terminar.',
    RATE_LIMITED: 'Muitas tentativas. Espere alguns minutos e tente de novo.',
    OTHER: 'Não foi possível fazer isso, e nada mudou. Tente de novo ou escreva para o vendedor.',
  },
  es: {
    SUBSCRIPTION_ENDED: 'Esta suscripción ya terminó.',
    PAYMENT_IN_PROGRESS: 'Aún se está confirmando un pago. Inténtalo de nuevo en unos minutos.',
    PLAN_NOT_CHANGEABLE: 'Ahora no se puede cambiar de plan. Inténtalo después de la próxima renovación.',
    ALREADY_SUBSCRIBED: 'Ya tienes una suscripción a ese plan.',
    TOTAL_CHANGED: 'El importe cambió, así que no se cobró nada. Revísalo y confirma de nuevo.',
    CARD_NOT_CHARGEABLE: 'Ahora no se puede cobrar a tu tarjeta. Cámbiala e inténtalo de nuevo.',
    CARD_BLOCKED: 'El banco de esa tarjeta ya no acepta cobros. Usa otra tarjeta.',
    OFFER_CLOSED: 'Esa oferta ya no está disponible.',
    OUTSIDE_GUARANTEE: 'La garantía de esta compra terminó.',
    NOTHING_TO_REFUND: 'No queda nada por devolver en esta compra.',
    REFUND_IN_PROGRESS: 'Hay un reembolso de esta compra en curso. Inténtalo de nuevo cuando termine.',
    RATE_LIMITED: 'Demasiados intentos. Espera unos minutos e inténtalo de nuevo.',
    OTHER: 'No se pudo hacer, y nada cambió. Inténtalo de nuevo o escribe al vendedor.',
  },
});

export type Done = keyof typeof DONE.en;

export function homeRefused(seller: Seller, code: string): Response {
  return redirect(inPortal(seller, '/my', { refused: code }), 303);
}

/** Goes back to the first page, which says what became of the request. */
export function homeAfter(
  seller: Seller,
  result: { __typename: string; code?: string },
  done: Done,
): Response {
  return result.code ? homeRefused(seller, result.code) : redirect(inPortal(seller, '/my', { done }), 303);
}

function wordsFor(words: Record<string, string>, key: string | null): string | undefined {
  return Object.entries(words).find(([name]) => name === key)?.[1];
}

export function Refused({ code }: { code: string | null | undefined }): ReactNode {
  const words = useWords(REFUSED);
  return code ? <Notice tone="bad">{wordsFor(words, code) ?? words.OTHER}</Notice> : null;
}

/** Reads `done` or `refused` from the address. Only our own words can be shown. */
export function LastOutcome(): ReactNode {
  const { searchParams } = useVisit().url;
  const done = wordsFor(useWords(DONE), searchParams.get('done'));
  return done ? <Notice tone="good">{done}</Notice> : <Refused code={searchParams.get('refused')} />;
}
