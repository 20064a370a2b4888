import type { GatewayDefinition } from '../port.ts';
import { answering } from '../shared/answering.ts';
import { browserConfig } from '../shared/browser-config.ts';
import { checkCredentials, keyLike } from '../shared/credential-checks.ts';
import { inReais } from '../shared/offer.ts';
import { charge, saveCard } from './charge.ts';
import { apiUrl, HOST, pagarmeCall } from './client.ts';
import { lookUp, lookUpRefund, refund, resolve } from './follow-up.ts';
import { listPayments } from './listing.ts';
import { readWebhook } from './webhook.ts';
import { anyList } from './wire.ts';

const minimum = 100;
const METHODS = {
  CARD: inReais({ minimum, buyerFields: ['document', 'phone', 'address'], refunds: 'partial' }),
  PIX: inReais({ minimum, buyerFields: ['document', 'phone'], refunds: 'partial' }),
  BOLETO: inReais({ minimum, buyerFields: ['document', 'phone', 'address'], refunds: 'none' }),
};

export const pagarme: GatewayDefinition = {
  gateway: 'PAGARME',
  name: 'Pagar.me',
  slug: 'pagarme',
  storedCardNeeds: ['customerId'],
  credentials: [
    { key: 'secretKey', label: 'Secret key', secret: true },
    { key: 'publicKey', label: 'Public key', secret: false },
    { key: 'webhookUser', label: 'Webhook user', secret: true, generated: true },
    { key: 'webhookPassword', label: 'Webhook password', secret: true, generated: true },
  ],
  switches: [],
  capabilities: () => ({
    methods: METHODS,
    maxInstallments: 12,
    savesCards: true,
    unattendedCharges: true,
    threeDSecure: false,
    // A charge stays `chargedback` whoever wins.
    disputesByHand: true,
    cardEntry: 'own',
  }),
  credentialProblems: checkCredentials({
    secretKey: keyLike(/^sk_/, 'A secret key starts with sk_.', /^sk_test_/),
    publicKey: keyLike(/^pk_/, 'A public key starts with pk_.', /^pk_test_/),
  }),
  browserConfig(account) {
    const settings = {
      publicKey: account.credentials.publicKey ?? '',
      tokensUrl: `${apiUrl(account)}/tokens`,
    };
    return browserConfig(account, null, settings, { 'connect-src': [HOST] });
  },
  connect(account) {
    const call = pagarmeCall(account);
    return answering(account, {
      charge: (request) => charge(call, request),
      saveCard: (request) => saveCard(call, request),
      lookUp: (payment) => lookUp(call, payment),
      resolve: (payment) => resolve(call, payment),
      // Its call to cancel would refund a Pix that has just been paid, and a cancelled boleto can still be paid.
      cancel: (payment) => lookUp(call, payment),
      refund: (request) => refund(call, request),
      lookUpRefund: (request) => lookUpRefund(call, request),
      listPayments: (span) => listPayments(call, span),
      readWebhook: async (request) => readWebhook(request, account),
      probe: () => call(anyList, 'GET', '/orders', { query: { size: '1' } }),
    });
  },
};
