import type { ReactNode } from 'react';
import { Benefits, ProductImage } from '../checkout/pitch.tsx';
import type { Order } from '../order/order.server.ts';
import { orderPath } from '../payment/order-state.ts';
import { explainRefusal } from '../payment/refusals.ts';
import { useFormats } from '../portal/formats.ts';
import { useMethodName } from '../portal/payment-method.ts';
import { Column } from '../shell/frame.tsx';
import { Notice } from '../shell/outcome.tsx';
import { useVisit } from '../shell/visit.ts';
import { defineWords, useWords } from '../shell/words.ts';
import type { Upsell } from './upsell.server.ts';

const WORDS = defineWords({
  en: {
    done: (product: string) => `Your order for ${product} is confirmed.`,
    seeOrder: 'See your order',
    UPSELL: 'One more thing, before you go',
    DOWNSELL: 'Perhaps this suits you better',
    usually: 'usually',
    today: 'today',
    byCard: (amount: string, card: string) => `Yes, charge ${amount} to ${card}`,
    startByCard: (card: string) => `Yes, subscribe with ${card}`,
    byPix: (amount: string) => `Yes, pay ${amount} with Pix`,
    startByPix: 'Yes, subscribe and pay with Pix',
    no: 'No, thanks',
    until: (time: string) => `This offer ends 30 minutes after your purchase, at ${time}.`,
    kept: 'Your card is kept that long for it, and is charged only if you accept.',
  },
  pt: {
    done: (product) => `Seu pedido de ${product} está confirmado.`,
    seeOrder: 'Ver seu pedido',
    UPSELL: 'Mais uma coisa, antes de ir',
    DOWNSELL: 'Talvez esta opção sirva melhor',
    usually: 'preço normal',
    today: 'hoje',
    byCard: (amount, card) => `Sim, cobrar ${amount} no ${card}`,
    startByCard: (card) => `Sim, assinar com ${card}`,
    byPix: (amount) => `Sim, pagar ${amount} com Pix`,
    startByPix: 'Sim, assinar e pagar com Pix',
    no: 'Não, obrigado',
    until: (time) => `Esta oferta termina 30 minutos após sua compra, em ${time}.`,
    kept: 'Seu cartão fica guardado por esse tempo para ela, e só é cobrado se você aceitar.',
  },
  es: {
    done: (product) => `Tu pedido de ${product} está confirmado.`,
    seeOrder: 'Ver tu pedido',
    UPSELL: 'Una cosa más, antes de irte',
    DOWNSELL: 'Quizá esto te convenga más',
    usually: 'precio habitual',
    today: 'hoy',
    byCard: (amount, card) => `Sí, cobrar ${amount} a ${card}`,
    startByCard: (card) => `Sí, suscribirme con ${card}`,
    byPix: (amount) => `Sí, pagar ${amount} con Pix`,
    startByPix: 'Sí, suscribirme y pagar con Pix',
    no: 'No, gracias',
    until: (time) => `Esta oferta termina 30 minutos después de tu compra, el ${time}.`,
    kept: 'Tu tarjeta se guarda ese tiempo para ella, y solo se cobra si aceptas.',
  },
});

export interface OfferView {
  order: Order;
  upsell: Upsell;
  /** One for each rendering, so that a double click or a resent form is one request. */
  idempotencyKey: string;
  refusalCode: string | null;
}

export function OfferPage({ order, upsell, idempotencyKey, refusalCode }: OfferView): ReactNode {
  const words = useWords(WORDS);
  const { locale } = useVisit();
  const { seller } = order.product;
  const { money, dateTime } = useFormats(seller);
  const { offer, total, terms, methods } = upsell;
  const card = useMethodName('CARD', { brand: upsell.cardBrand, last4: upsell.cardLast4 });
  const labels = {
    CARD: total.amount > 0 ? words.byCard(money(total), card) : words.startByCard(card),
    PIX: total.amount > 0 ? words.byPix(money(total)) : words.startByPix,
  };
  return (
    <Column seller={seller}>
      <Notice tone="good">
        {words.done(order.product.name)} <a href={orderPath(order)}>{words.seeOrder}</a>
      </Notice>
      <form method="post" action={orderPath(order, '/offer')} className="card">
        <div>
          <p className="price-note">
            {offer.headline ?? words[offer.kind === 'DOWNSELL' ? 'DOWNSELL' : 'UPSELL']}
          </p>
          <h1>{offer.name}</h1>
          <p className="price">
            {money(total)}{' '}
            {terms ? (
              <small>{words.today}</small>
            ) : (
              offer.usualPrice.amount > total.amount && (
                <small>
                  {words.usually} <s>{money(offer.usualPrice)}</s>
                </small>
              )
            )}
          </p>
        </div>
        <ProductImage url={offer.imageUrl} />
        {offer.description && <p className="description">{offer.description}</p>}
        <Benefits benefits={offer.benefits} />
        {terms && <p className="terms">{terms}</p>}
        {refusalCode && <Notice tone="bad">{explainRefusal(refusalCode, locale)}</Notice>}
        <input type="hidden" name="upsellId" value={upsell.id} />
        <input type="hidden" name="idempotencyKey" value={idempotencyKey} />
        <input type="hidden" name="total" value={total.amount} />
        <input type="hidden" name="terms" value={terms ?? ''} />
        <div className="stack">
          {methods.map((method, place) => (
            <button
              key={method}
              type="submit"
              name="answer"
              value={method}
              className={place === 0 ? 'button block' : 'button secondary'}
            >
              {method === 'CARD' ? labels.CARD : labels.PIX}
            </button>
          ))}
          <button type="submit" name="answer" value="no" className="button secondary">
            {words.no}
          </button>
        </div>
        <p className="muted">
          {words.until(dateTime(upsell.expiresAt))} {methods.includes('CARD') && words.kept}
        </p>
      </form>
    </Column>
  );
}
