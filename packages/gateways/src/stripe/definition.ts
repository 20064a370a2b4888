import type { GatewayDefinition } from '../port.ts';
import { answering } from '../shared/answering.ts';
import { browserConfig } from '../shared/browser-config.ts';
import { checkCredentials, keyLike } from '../shared/credential-checks.ts';
import { inReais } from '../shared/offer.ts';
import { maximumAmount, minimumAmount } from './amounts.ts';
import { charge, saveCard } from './charge.ts';
import { stripeCall } from './client.ts';
import { cancel, lookUp, lookUpRefund, refund, resolve } from './follow-up.ts';
import { listPayments } from './listing.ts';
import { readWebhook } from './webhook.ts';
import { customers } from './wire.ts';

const SCRIPT = { url: 'https://js.stripe.com/endive/stripe.js', standIn: '/stripe.js' };
const SCRIPT_HOSTS = ['https://js.stripe.com', 'https://*.js.stripe.com'];
const CSP = {
  'script-src': SCRIPT_HOSTS,
  'frame-src': [...SCRIPT_HOSTS, 'https://hooks.stripe.com'],
  'connect-src': ['https://api.stripe.com'],
};

// Stripe caps a Pix at the equivalent of 3,000 US dollars.
const PIX = inReais({ minimum: 50, maximum: 1_500_000, buyerFields: ['document'], refunds: 'partial' });
const BOLETO = inReais({
  minimum: 500,
  maximum: 4_999_999,
  buyerFields: ['document', 'address'],
  refunds: 'none',
});

export const stripe: GatewayDefinition = {
  gateway: 'STRIPE',
  name: 'Stripe',
  slug: 'stripe',
  storedCardNeeds: ['customerId'],
  credentials: [
    { key: 'secretKey', label: 'Secret key', secret: true },
    { key: 'publishableKey', label: 'Publishable key', secret: false },
    // Stripe gives this only once it has the account's webhook address, which exists only once the account does.
    { key: 'webhookSecret', label: 'Webhook signing secret', secret: true, optional: true },
  ],
  switches: [
    { key: 'pix', label: 'Pix is turned on in my Stripe account' },
    { key: 'boleto', label: 'Boleto is turned on in my Stripe account' },
  ],
  capabilities: (switches) => ({
    methods: {
      CARD: { currencies: null, minimumAmount, maximumAmount, buyerFields: [], refunds: 'partial' },
      ...(switches.includes('pix') && { PIX }),
      ...(switches.includes('boleto') && { BOLETO }),
    },
    maxInstallments: 1,
    savesCards: true,
    unattendedCharges: true,
    threeDSecure: true,
    cardEntry: 'hosted',
  }),
  credentialProblems: checkCredentials({
    secretKey: keyLike(/^[sr]k_(test|live)_/, 'A secret key starts with sk_live_ or sk_test_.', /^.k_test_/),
    publishableKey: keyLike(
      /^pk_(test|live)_/,
      'A publishable key starts with pk_live_ or pk_test_.',
      /^pk_test_/,
    ),
    webhookSecret: keyLike(/^whsec_/, 'A signing secret starts with whsec_.'),
  }),
  browserConfig: (account) =>
    browserConfig(account, SCRIPT, { publishableKey: account.credentials.publishableKey ?? '' }, CSP),
  connect(account) {
    const call = stripeCall(account);
    return answering(account, {
      charge: (request) => charge(call, request),
      saveCard: (request) => saveCard(call, request),
      lookUp: (payment) => lookUp(call, payment),
      resolve: (payment) => resolve(call, payment),
      cancel: (payment) => cancel(call, payment),
      refund: (request) => refund(call, request),
      lookUpRefund: (request) => lookUpRefund(call, request),
      listPayments: (span) => listPayments(call, span),
      readWebhook: async (request) => readWebhook(request, account.credentials.webhookSecret),
      probe: () => call(customers, (client, options) => client.customers.list({ limit: 1 }, options)),
    });
  },
};
