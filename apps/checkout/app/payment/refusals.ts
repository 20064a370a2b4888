import type { Locale } from '@paggo/core/vocabulary';
import type { Translated } from '../shell/words.ts';

const NO_WAY: Translated<string> = {
  en: 'This seller cannot take this payment right now. Nothing was charged. Please try again later.',
  pt: 'Este vendedor não consegue receber este pagamento agora. Nada foi cobrado. Tente de novo mais tarde.',
  es: 'Este vendedor no puede recibir este pago ahora. No se cobró nada. Inténtalo más tarde.',
};
const CHANGED: Translated<string> = {
  en: 'The price or the terms have just changed. Nothing was charged. Check them, and confirm again.',
  pt: 'O preço ou as condições acabaram de mudar. Nada foi cobrado. Confira e confirme de novo.',
  es: 'El precio o las condiciones acaban de cambiar. No se cobró nada. Revísalos y confirma de nuevo.',
};
const OTHER_CARD: Translated<string> = {
  en: 'This card cannot be used now. Use another card or another method.',
  pt: 'Este cartão não pode ser usado agora. Use outro cartão ou outra forma de pagamento.',
  es: 'Esta tarjeta no se puede usar ahora. Usa otra tarjeta u otro medio de pago.',
};
const UNKNOWN: Translated<string> = {
  en: 'That did not work, and nothing was charged. Reload the page and try again.',
  pt: 'Não deu certo, e nada foi cobrado. Recarregue a página e tente de novo.',
  es: 'No funcionó y no se cobró nada. Recarga la página e inténtalo de nuevo.',
};

const REFUSALS: Record<string, Translated<string>> = {
  NO_GATEWAY: NO_WAY,
  METHOD_NOT_SUPPORTED: NO_WAY,
  CURRENCY_NOT_SUPPORTED: NO_WAY,
  CARD_CANNOT_BE_SAVED: NO_WAY,
  CARD_TOKEN_REQUIRED: NO_WAY,
  TOTAL_CHANGED: CHANGED,
  TERMS_CHANGED: CHANGED,
  OFFER_CHANGED: CHANGED,
  CARD_BLOCKED: OTHER_CARD,
  CARD_NOT_CHARGEABLE: OTHER_CARD,
  AMOUNT_BELOW_MINIMUM: {
    en: 'One of the charges is smaller than the payment provider accepts. Remove the coupon, or ask the seller.',
    pt: 'Uma das cobranças é menor que o mínimo do meio de pagamento. Remova o cupom ou fale com o vendedor.',
    es: 'Uno de los cobros es menor que el mínimo del medio de pago. Quita el cupón o consulta al vendedor.',
  },
  AMOUNT_ABOVE_MAXIMUM: {
    en: 'This amount is larger than the payment provider accepts. Please ask the seller.',
    pt: 'Este valor passa do máximo do meio de pagamento. Fale com o vendedor.',
    es: 'Este importe supera el máximo del medio de pago. Consulta al vendedor.',
  },
  TOO_MANY_INSTALLMENTS: {
    en: 'That number of installments is not available. Choose another.',
    pt: 'Esse número de parcelas não está disponível. Escolha outro.',
    es: 'Ese número de cuotas no está disponible. Elige otro.',
  },
  PRODUCT_UNAVAILABLE: {
    en: 'This product is no longer on sale. Nothing was charged.',
    pt: 'Este produto não está mais à venda. Nada foi cobrado.',
    es: 'Este producto ya no está a la venta. No se cobró nada.',
  },
  ALREADY_SUBSCRIBED: {
    en: 'This e-mail address already has this subscription, so nothing was charged.',
    pt: 'Este e-mail já tem esta assinatura, então nada foi cobrado.',
    es: 'Este correo ya tiene esta suscripción, así que no se cobró nada.',
  },
  PAYMENT_IN_PROGRESS: {
    en: 'Another payment of yours for this is being confirmed. We will e-mail you the result.',
    pt: 'Outro pagamento seu para esta compra está sendo confirmado. Enviaremos o resultado por e-mail.',
    es: 'Otro pago tuyo para esta compra se está confirmando. Te enviaremos el resultado por correo.',
  },
  RATE_LIMITED: {
    en: 'There have been many tries in a short time. Nothing was charged. Please wait a few minutes and try again.',
    pt: 'Foram muitas tentativas em pouco tempo. Nada foi cobrado. Aguarde alguns minutos e tente de novo.',
    es: 'Hubo muchos intentos en poco tiempo. No se cobró nada. Espera unos minutos e inténtalo de nuevo.',
  },
  COUPON_NOT_FOUND: {
    en: 'We could not find this coupon.',
    pt: 'Não encontramos este cupom.',
    es: 'No encontramos este cupón.',
  },
  COUPON_NOT_STARTED: {
    en: 'This coupon is not valid yet.',
    pt: 'Este cupom ainda não está valendo.',
    es: 'Este cupón aún no es válido.',
  },
  COUPON_EXPIRED: { en: 'This coupon has expired.', pt: 'Este cupom expirou.', es: 'Este cupón venció.' },
  COUPON_NOT_APPLICABLE: {
    en: 'This coupon is not for this product.',
    pt: 'Este cupom não vale para este produto.',
    es: 'Este cupón no es para este producto.',
  },
  COUPON_EXHAUSTED: {
    en: 'This coupon has been used up.',
    pt: 'Este cupom se esgotou.',
    es: 'Este cupón se agotó.',
  },
  COUPON_ALREADY_USED: {
    en: 'You have already used this coupon. Remove it to go on.',
    pt: 'Você já usou este cupom. Remova-o para continuar.',
    es: 'Ya usaste este cupón. Quítalo para continuar.',
  },
};

/** One of the API's refusal codes, in words for a buyer. */
export function explainRefusal(code: string, locale: Locale): string {
  return (Object.hasOwn(REFUSALS, code) ? (REFUSALS[code] ?? UNKNOWN) : UNKNOWN)[locale];
}
