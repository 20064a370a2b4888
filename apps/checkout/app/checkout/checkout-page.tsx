import type { PaymentMethod } from '@paggo/core/vocabulary';
import type { ReactNode } from 'react';
import type { BuyerValues } from '../payment/buyer-fields.tsx';
import { PaymentForm } from '../payment/payment-form.tsx';
import { useFormats } from '../portal/formats.ts';
import { inPortal } from '../portal/paths.ts';
import { Brand, Footer } from '../shell/frame.tsx';
import { Notice } from '../shell/outcome.tsx';
import { portalPath } from '../shell/seller.ts';
import { useVisit } from '../shell/visit.ts';
import { useWords } from '../shell/words.ts';
import { Pixels, PrivacyChoices } from '../tracking/pixels.tsx';
import { Bumps, Totals } from './basket.tsx';
import { checkoutPath } from './paths.ts';
import { Guarantee, Pitch } from './pitch.tsx';
import type { Preview, ShownCheckout } from './preview.server.ts';
import type { Product } from './product.server.ts';
import { TestCards } from './test-cards.tsx';
import { CHECKOUT_WORDS } from './words.ts';

export interface CheckoutView {
  product: Product;
  preview: Preview;
  sessionId: string;
  values: BuyerValues & { couponCode?: string | null; method?: PaymentMethod | null };
  signedIn: boolean;
  /** A code that this browser was given earlier, and has not paid. */
  open: { kind: 'pix' | 'boleto'; path: string } | null;
}

function useSubmitLabel({ product, preview: { total } }: CheckoutView): string {
  const words = useWords(CHECKOUT_WORDS);
  const amount = useFormats(product.seller).money(total);
  const { billing, buttonText } = product;
  if (buttonText) return buttonText;
  if (total.amount > 0) return billing ? words.subscribe(amount) : words.pay(amount);
  if (!billing) return words.getFree;
  return billing.trialDays > 0 ? words.startTrial : words.subscribeFree;
}

export function CheckoutPage(view: CheckoutView): ReactNode {
  const { product, preview, sessionId, values, signedIn, open } = view;
  const { seller } = product;
  const words = useWords(CHECKOUT_WORDS);
  const { sandbox } = useVisit();
  const shown: ShownCheckout = {
    productId: product.id,
    sessionId,
    fingerprint: preview.fingerprint,
    couponCode: preview.couponCode,
    bumpIds: preview.lines.flatMap(({ offerId }) => offerId ?? []),
  };
  const aside = (
    <a
      className="muted"
      href={signedIn ? portalPath(seller) : inPortal(seller, '/my/sign-in', { next: checkoutPath(product) })}
    >
      {signedIn ? words.account : words.signIn}
    </a>
  );
  return (
    <div className="checkout">
      <Brand seller={seller} />
      <main>
        <section className="pitch">
          <Pitch product={product} />
          <Guarantee seller={seller} />
        </section>
        <div className="till">
          {open && (
            <Notice tone="info">
              {words.open[open.kind]} <a href={open.path}>{words.seeOpen}</a>
            </Notice>
          )}
          <PaymentForm
            action={checkoutPath(product, '/pay')}
            options={preview.options}
            total={preview.total}
            buyer={values}
            contact={{ emailFixed: signedIn, aside }}
            method={values.method}
            offersToSaveCard={!product.billing}
            free={!product.billing && preview.total.amount === 0}
            shown={shown}
            submitLabel={useSubmitLabel(view)}
          >
            <Bumps product={product} preview={preview} />
            <Totals product={product} preview={preview} typedCoupon={values.couponCode ?? ''} />
          </PaymentForm>
          {sandbox && (
            <details className="test-cards">
              <summary>{words.testCards}</summary>
              <TestCards />
            </details>
          )}
        </div>
      </main>
      <Footer seller={seller}>
        <PrivacyChoices seller={seller} />
      </Footer>
      <Pixels seller={seller} report={{ event: 'checkout_view', product, total: preview.total }} />
    </div>
  );
}
