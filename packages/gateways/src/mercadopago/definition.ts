import type { GatewayDefinition } from '../port.ts';
import { answering } from '../shared/answering.ts';
import { browserConfig } from '../shared/browser-config.ts';
import { checkCredentials, keyLike } from '../shared/credential-checks.ts';
import { inReais } from '../shared/offer.ts';
import { saveCard } from './cards.ts';
import { charge } from './charge.ts';
import { mercadoPagoCall } from './client.ts';
import { cancel, lookUp, lookUpRefund, paymentIdOf, refund, resolve } from './follow-up.ts';
import { listPayments } from './listing.ts';
import { readWebhook } from './webhook.ts';
import { paymentMethods } from './wire.ts';

const SCRIPT = { url: 'https://sdk.mercadopago.com/js/v2', standIn: '/sdk.js' };
const HOSTS = [
  'mercadopago.com',
  'mercadopago.com.br',
  'mercadolibre.com',
  'mercadolibre.com.br',
  'mercadolivre.com',
  'mlstatic.com',
].map((domain) => `https://*.${domain}`);
const CSP = { 'script-src': HOSTS, 'frame-src': HOSTS, 'connect-src': HOSTS, 'img-src': HOSTS };

const METHODS = {
  CARD: inReais({ minimum: 50, maximum: 6_000_000, buyerFields: ['document'], refunds: 'partial' }),
  PIX: inReais({ minimum: 1, buyerFields: [], refunds: 'partial' }),
  BOLETO: inReais({ minimum: 400, buyerFields: ['document', 'address'], refunds: 'partial' }),
};

const PRODUCTION_ONLY =
  'Use production credentials, which start with APP_USR-. For tests, take those of a test user.';
const UUID = /^APP_USR-[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const ACCESS_TOKEN = /^APP_USR-\d+-\d{6}-/;
const production = keyLike(/^APP_USR-/, PRODUCTION_ONLY);

export const mercadoPago: GatewayDefinition = {
  gateway: 'MERCADO_PAGO',
  name: 'Mercado Pago',
  slug: 'mercadopago',
  storedCardNeeds: ['customerId', 'brand'],
  credentials: [
    { key: 'accessToken', label: 'Access token', secret: true },
    { key: 'publicKey', label: 'Public key', secret: false },
    // Mercado Pago gives this only once it has the account's webhook address.
    { key: 'webhookSecret', label: 'Webhook secret signature', secret: true, optional: true },
  ],
  switches: [
    {
      key: 'unattendedRenewals',
      label: 'Mercado Pago has turned on Automatic Payments for my application',
      warning: 'Without that approval, Mercado Pago refuses to save a card.',
    },
    {
      key: 'interestFreeInstallments',
      label: 'My account offers interest-free instalments',
      warning: 'Otherwise Mercado Pago adds interest, and the buyer pays more than the checkout showed.',
    },
  ],
  capabilities: (switches) => ({
    methods: METHODS,
    maxInstallments: switches.includes('interestFreeInstallments') ? 12 : 1,
    savesCards: switches.includes('unattendedRenewals'),
    unattendedCharges: switches.includes('unattendedRenewals'),
    threeDSecure: true,
    cardEntry: 'hosted',
  }),
  // The two look alike, and the public key is sent to every buyer's browser.
  credentialProblems: checkCredentials({
    accessToken: (value, live) => (UUID.test(value) ? 'This is the public key.' : production(value, live)),
    publicKey: (value, live) =>
      ACCESS_TOKEN.test(value)
        ? 'This is the access token, which must stay secret.'
        : production(value, live),
  }),
  browserConfig(account) {
    const settings = {
      publicKey: account.credentials.publicKey ?? '',
      ...(account.switches.includes('unattendedRenewals') && { spareToken: 'true' }),
    };
    return browserConfig(account, SCRIPT, settings, CSP);
  },
  connect(account) {
    const call = mercadoPagoCall(account);
    return answering(account, {
      charge: (request) => charge(call, request, account.switches.includes('unattendedRenewals')),
      saveCard: (request) => saveCard(call, request),
      lookUp: (payment) => lookUp(call, payment),
      resolve: (payment) => resolve(call, payment),
      cancel: (payment) => cancel(call, payment),
      refund: (request) => refund(call, request),
      lookUpRefund: (request) => lookUpRefund(call, request),
      listPayments: (span) => listPayments(call, span),
      readWebhook: async (request) => readWebhook(request, account.credentials.webhookSecret),
      paymentIdOf: (gatewayId) => paymentIdOf(call, gatewayId),
      probe: () => call(paymentMethods, 'GET', '/v1/payment_methods'),
    });
  },
};
