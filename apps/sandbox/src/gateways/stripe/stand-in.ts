import { z } from 'zod';
import { showChallenge } from '../../browser/challenge-dialog.ts';
import { challengeUrl } from '../../browser/challenge-url.ts';
import {
  type FieldKind,
  type FieldLook,
  type HostedFields,
  hostedFields,
} from '../../browser/hosted-fields.ts';
import { scriptOf } from '../../browser/script.ts';
import { scriptAddress } from '../../browser/script-address.ts';
import type { Call } from '../../wire/call.ts';
import { ok, type Reply } from '../../wire/reply.ts';
import type { Route } from '../../wire/simulator.ts';
import { found } from './errors.ts';
import { intentView, lastError } from './intent-view.ts';
import { intents, latestAttempt } from './records.ts';

interface ElementOptions {
  placeholder?: string;
  style?: { base?: FieldLook['style'] };
}

/** Stripe.js, as far as split card fields and 3-D Secure go. */
function defineStripe(
  address: typeof scriptAddress,
  newFields: typeof hostedFields,
  challenge: typeof showChallenge,
): void {
  const base = address();
  const fieldsOf = new WeakMap<object, HostedFields>();
  const types: Record<string, [FieldKind, string]> = {
    cardNumber: ['number', '1234 1234 1234 1234'],
    cardExpiry: ['expiry', 'MM / YY'],
    cardCvc: ['cvc', 'CVC'],
  };

  function createElement(fields: HostedFields, type: string, options: ElementOptions = {}): object {
    const [kind, placeholder] = types[type] ?? [];
    if (!kind) throw new Error(`This stand-in has no ${type} element. Use ${Object.keys(types).join(', ')}.`);
    const field = fields.create(kind, {
      placeholder,
      ...options,
      style: options.style?.base,
      height: '1.2em',
    });
    const element = {
      ...field,
      destroy: field.unmount,
      mount(target: string | Element) {
        const slot = typeof target === 'string' ? document.querySelector(target) : target;
        field.mount(slot);
        slot?.classList.add('StripeElement');
        field.on('focus', () => slot?.classList.add('StripeElement--focus'));
        field.on('blur', () => slot?.classList.remove('StripeElement--focus'));
      },
    };
    fieldsOf.set(element, fields);
    return element;
  }

  Reflect.set(window, 'Stripe', (publicKey: string, { locale = 'en' } = {}) => ({
    elements() {
      const fields = newFields(base.origin, locale);
      return { create: (type: string, options?: ElementOptions) => createElement(fields, type, options) };
    },

    async createPaymentMethod(request: { card: object; billing_details?: { name?: string } }) {
      const fields = fieldsOf.get(request.card);
      if (!fields) throw new Error('`card` must be a card element.');
      const holderName = request.billing_details?.name;
      const { object, flaw } = await fields.tokenize({ gateway: 'STRIPE', publicKey, holderName });
      if (object) return { paymentMethod: object };
      return {
        error: flaw
          ? { type: 'validation_error', code: `invalid_${flaw}` }
          : { type: 'api_connection_error' },
      };
    },

    async handleNextAction({ clientSecret }: { clientSecret: string }) {
      const query = new URLSearchParams({ key: publicKey, client_secret: clientSecret });
      const read = async () => (await fetch(new URL(`v1/next_action?${query}`, base))).json();
      const { url } = await read();
      if (url) await challenge(url);
      return read();
    },
  }));
}

export const STRIPE_JS = scriptOf(defineStripe, scriptAddress, hostedFields, showChallenge);

function readNextAction(call: Call): Reply {
  const { account } = call;
  const { client_secret } = call.parse(z.object({ client_secret: z.string() }), call.request.query);
  const [id = ''] = client_secret.split('_secret_');
  const stored = intents(account).get(id);
  const intent = found(stored?.clientSecret === client_secret ? stored : undefined, 'intent', id);
  const attempt = latestAttempt(account, intent);
  if (attempt?.awaits === 'challenge') return ok({ url: challengeUrl(account, attempt) });
  const error = lastError(account, intent, attempt);
  const name = intent.object === 'setup_intent' ? 'setupIntent' : 'paymentIntent';
  return ok(error ? { error } : { [name]: intentView(account, intent) });
}

/** Only the stand-in calls this. Stripe has no such route. */
export const nextActionRoute: Route = {
  method: 'GET',
  path: '/v1/next_action',
  handle: readNextAction,
  fromBrowser: { credential: 'publishableKey', read: ({ query }) => query.key },
};
