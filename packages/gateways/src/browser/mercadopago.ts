import { documentType } from '../shared/buyer.ts';
import {
  expiryPlaceholder,
  type FieldEvents,
  GATEWAY_FAILED,
  mirrorOnto,
  refusedField,
  textStyle,
} from './fields.ts';
import type { HostedCardModule, Purchase, Tokenised } from './port.ts';
import { gatewayScript } from './script.ts';
import { joinToken } from './token.ts';

type SecureField = FieldEvents & {
  mount(id: string): unknown;
  unmount(): void;
  on(event: 'binChange', listener: (event: { bin: string | null }) => void): unknown;
  update(properties: { settings: unknown }): unknown;
};

interface CardMethod {
  id: string;
  payment_type_id?: string;
  settings?: { card_number?: unknown; security_code?: unknown }[];
}

interface MercadoPagoJs {
  fields: {
    create(type: string, options: object): SecureField;
    createCardToken(holder: object): Promise<{ id: string; first_six_digits: string } | undefined>;
  };
  getPaymentMethods(query: { bin: string }): Promise<{ results: CardMethod[] }>;
}

type MercadoPagoClass = new (key: string | undefined, options: { locale: string }) => MercadoPagoJs;

const LOCALES = { pt: 'pt-BR', en: 'en-US', es: 'es-AR' };
const CHALLENGE_TITLES = {
  pt: 'Verificação do banco',
  en: 'Bank verification',
  es: 'Verificación del banco',
};

/** A card that is both credit and debit is listed once for each. */
async function methodOf(sdk: MercadoPagoJs, bin: string): Promise<CardMethod | undefined> {
  const { results } = await sdk.getPaymentMethods({ bin });
  return results.find((method) => method.payment_type_id === 'credit_card') ?? results[0];
}

async function tokenise(
  sdk: MercadoPagoJs,
  { holderName, buyer: { document } }: Purchase,
  withSpare: boolean,
): Promise<Tokenised> {
  const holder = {
    cardholderName: holderName,
    ...(document && { identificationType: documentType(document), identificationNumber: document }),
  };
  try {
    const token = await sdk.fields.createCardToken(holder);
    if (!token) return GATEWAY_FAILED;
    // A token works once, and a card that is charged and saved needs two.
    const [method, spare] = await Promise.all([
      methodOf(sdk, token.first_six_digits),
      withSpare ? sdk.fields.createCardToken(holder).catch(() => undefined) : undefined,
    ]);
    if (!method) return { ok: false, field: 'number' };
    const deviceId: string | undefined = Reflect.get(window, 'MP_DEVICE_SESSION_ID');
    return { ok: true, token: joinToken(token.id, deviceId, spare?.id), brand: method.id };
  } catch (errors) {
    // The script rejects with a list when fields are wrong, and with anything else when it fails itself.
    const first: { field?: string; message?: string } | undefined = Array.isArray(errors)
      ? errors[0]
      : undefined;
    return refusedField(first?.field ?? first?.message);
  }
}

export const cardModule: HostedCardModule = {
  entry: 'hosted',

  async mount(account, slots) {
    const MercadoPago = await gatewayScript<MercadoPagoClass>(account, 'MercadoPago');
    const sdk = new MercadoPago(account.settings.publicKey, { locale: LOCALES[account.locale] });
    const mounted = (type: string, slot: HTMLElement, placeholder: string): SecureField => {
      const field = sdk.fields.create(type, { placeholder, style: textStyle(slot) });
      field.mount(slot.id);
      mirrorOnto(slot, field);
      return field;
    };
    const number = mounted('cardNumber', slots.number, '1234 1234 1234 1234');
    const expiry = mounted('expirationDate', slots.expiry, expiryPlaceholder(account.locale));
    const cvc = mounted('securityCode', slots.cvc, 'CVV');

    // The fields learn a brand's lengths, such as Amex's 15 and 4 digits, only by being told.
    number.on('binChange', async ({ bin }) => {
      const method = bin ? await methodOf(sdk, bin).catch(() => undefined) : undefined;
      const lengths = method?.settings?.[0];
      if (!lengths) return;
      number.update({ settings: lengths.card_number });
      cvc.update({ settings: lengths.security_code });
    });

    return {
      tokenise: (purchase) => tokenise(sdk, purchase, 'spareToken' in account.settings),
      unmount() {
        for (const field of [number, expiry, cvc]) field.unmount();
      },
    };
  },

  challenge({ locale }, { url = '' }, container) {
    return new Promise((resolve) => {
      const frame = document.createElement('iframe');
      frame.title = CHALLENGE_TITLES[locale];
      frame.src = url;
      Object.assign(frame.style, { width: '100%', height: '600px', border: '0' });
      // The sender is not checked: the bank's own frame may send it, and it only makes us ask the server.
      const ended = ({ data }: MessageEvent): void => {
        if (data?.status !== 'COMPLETE') return;
        window.removeEventListener('message', ended);
        frame.remove();
        resolve();
      };
      window.addEventListener('message', ended);
      container.append(frame);
    });
  },
};
