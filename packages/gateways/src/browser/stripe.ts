import {
  expiryPlaceholder,
  type FieldEvents,
  GATEWAY_FAILED,
  mirrorOnto,
  refusedField,
  textStyle,
} from './fields.ts';
import type { BrowserAccount, HostedCardModule } from './port.ts';
import { gatewayScript } from './script.ts';

interface StripeElement extends FieldEvents {
  mount(slot: HTMLElement): void;
  destroy(): void;
}

interface StripeJs {
  elements(): { create(type: string, options: object): StripeElement };
  createPaymentMethod(request: object): Promise<{
    paymentMethod?: { id: string; card?: { brand?: string } };
    error?: { code?: string };
  }>;
  handleNextAction(request: { clientSecret: string | undefined }): Promise<unknown>;
}

type StripeFactory = (key: string | undefined, options: { locale: string }) => StripeJs;

const LOCALES = { pt: 'pt-BR', en: 'en', es: 'es-419' };

async function stripeFor(account: BrowserAccount): Promise<StripeJs> {
  const create = await gatewayScript<StripeFactory>(account, 'Stripe');
  return create(account.settings.publishableKey, { locale: LOCALES[account.locale] });
}

export const cardModule: HostedCardModule = {
  entry: 'hosted',

  async mount(account, slots) {
    const stripe = await stripeFor(account);
    const elements = stripe.elements();
    const mounted = (type: string, slot: HTMLElement, options: object = {}): StripeElement => {
      const element = elements.create(type, { style: { base: textStyle(slot) }, ...options });
      element.mount(slot);
      mirrorOnto(slot, element);
      return element;
    };
    const card = mounted('cardNumber', slots.number, { disableLink: true });
    const fields = [
      card,
      mounted('cardExpiry', slots.expiry, { placeholder: expiryPlaceholder(account.locale) }),
      mounted('cardCvc', slots.cvc),
    ];

    return {
      async tokenise({ holderName, buyer }) {
        try {
          const { paymentMethod, error } = await stripe.createPaymentMethod({
            type: 'card',
            card,
            billing_details: { name: holderName, email: buyer.email },
          });
          return paymentMethod
            ? { ok: true, token: paymentMethod.id, brand: paymentMethod.card?.brand ?? null }
            : refusedField(error?.code);
        } catch {
          return GATEWAY_FAILED;
        }
      },
      unmount() {
        for (const field of fields) field.destroy();
      },
    };
  },

  async challenge(account, { clientSecret }) {
    await (await stripeFor(account)).handleNextAction({ clientSecret });
  },
};
