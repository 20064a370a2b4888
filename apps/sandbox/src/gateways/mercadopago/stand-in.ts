import { type FieldKind, type FieldLook, hostedFields } from '../../browser/hosted-fields.ts';
import { scriptOf } from '../../browser/script.ts';
import { scriptAddress } from '../../browser/script-address.ts';

/** MercadoPago.js, as far as secure fields and a card's payment method go. */
function defineMercadoPago(address: typeof scriptAddress, newFields: typeof hostedFields): void {
  const base = address();
  const types: Record<string, FieldKind> = {
    cardNumber: 'number',
    expirationDate: 'expiry',
    securityCode: 'cvc',
  };

  function MercadoPago(publicKey: string, { locale = 'pt-BR' } = {}): object {
    const fields = newFields(base.origin, locale);

    function create(type: string, look: Partial<FieldLook> = {}): object {
      const kind = types[type];
      if (!kind) throw new Error(`This stand-in has no ${type} field. Use ${Object.keys(types).join(', ')}.`);
      const field = fields.create(kind, { ...look, height: '100%' });
      const secureField = {
        ...field,
        // The frames know every brand's lengths already.
        update: () => secureField,
        mount(id: string) {
          field.mount(document.getElementById(id));
          return secureField;
        },
      };
      return secureField;
    }

    async function createCardToken({ cardholderName: holderName = '' }): Promise<object> {
      if (!holderName)
        return Promise.reject([{ field: 'cardholderName', message: 'cardholderName is empty.' }]);
      const { object, flaw } = await fields.tokenize({ gateway: 'MERCADO_PAGO', publicKey, holderName });
      const field = Object.keys(types).find((type) => types[type] === flaw);
      return (
        object ??
        Promise.reject(field ? [{ field, message: `${field} is invalid.` }] : new Error('Failed to fetch'))
      );
    }

    async function getPaymentMethods({ bin }: { bin: string }): Promise<object> {
      const query = new URLSearchParams({ public_key: publicKey, bins: bin });
      const response = await fetch(new URL(`v1/payment_methods/search?${query}`, base));
      return response.ok ? response.json() : Promise.reject(await response.json());
    }

    return { fields: { create, createCardToken }, getPaymentMethods };
  }

  Object.assign(window, {
    MercadoPago,
    MP_DEVICE_SESSION_ID: `armor.${Math.random().toString(16).slice(2)}`,
  });
}

export const MERCADO_PAGO_JS = scriptOf(defineMercadoPago, scriptAddress, hostedFields);
