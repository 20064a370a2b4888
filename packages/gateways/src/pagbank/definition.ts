import type { BuyerField } from '@paggo/core/vocabulary';
import type { AccountConfig, GatewayDefinition } from '../port.ts';
import { answering } from '../shared/answering.ts';
import { browserConfig } from '../shared/browser-config.ts';
import { checkCredentials, keyLike } from '../shared/credential-checks.ts';
import { GatewayFault, ifFound, ifPossible, unavailable } from '../shared/fault.ts';
import type { Call } from '../shared/http.ts';
import { inReais } from '../shared/offer.ts';
import { concluded } from '../shared/recovery.ts';
import { charge, saveCard } from './charge.ts';
import { pagBankCall } from './client.ts';
import { lookUp, lookUpRefund, refund } from './follow-up.ts';
import { notificationUrl, readWebhook } from './webhook.ts';
import * as wire from './wire.ts';

const SCRIPT = {
  url: 'https://assets.pagseguro.com.br/checkout-sdk-js/rc/dist/browser/pagseguro.min.js',
  standIn: '/pagseguro.js',
};
const HOSTS = ['https://*.pagseguro.com.br', 'https://*.pagseguro.com'];
const CSP = { 'script-src': HOSTS, 'connect-src': HOSTS };
const ALL_HOSTS = [...HOSTS, 'https://*.cardinalcommerce.com', 'https://*.cardinaltrusted.com'];
const THREE_D_SECURE_CSP = {
  'script-src': ALL_HOSTS,
  'connect-src': ALL_HOSTS,
  'frame-src': ALL_HOSTS,
  'form-action': ALL_HOSTS,
};

const PIX = inReais({ minimum: 100, buyerFields: ['document'], refunds: 'partial' });
const BOLETO = inReais({ minimum: 20, buyerFields: ['document', 'address'], refunds: 'none' });

/** A wrong public key would pass for a run of bad cards, so it is compared with the account's own. */
async function probe(call: Call, { credentials }: AccountConfig): Promise<void> {
  const key = await ifFound(call(wire.publicKey, 'GET', '/public-keys/card'));
  if (key?.public_key === credentials.publicKey) return;
  throw new GatewayFault(
    unavailable('credentials', 'The public key is not the one that this PagBank account has.'),
  );
}

async function browserSession(account: AccountConfig): Promise<Record<string, string> | null> {
  if (!account.switches.includes('threeDSecure')) return null;
  return ifPossible(pagBankCall(account, 'sdk')(wire.session, 'POST', '/checkout-sdk/sessions'));
}

export const pagBank: GatewayDefinition = {
  gateway: 'PAGBANK',
  name: 'PagBank',
  slug: 'pagbank',
  storedCardNeeds: [],
  credentials: [
    { key: 'token', label: 'API token', secret: true },
    { key: 'publicKey', label: 'Card public key', secret: false },
    { key: 'webhookSecret', label: 'Webhook secret', secret: true, generated: true },
  ],
  switches: [
    {
      key: 'threeDSecure',
      label: 'Authenticate cards with 3-D Secure',
      warning: 'Buyers who pay by card must then give a phone number and an address.',
    },
  ],
  capabilities(switches) {
    const threeDSecure = switches.includes('threeDSecure');
    const buyerFields: BuyerField[] = threeDSecure ? ['document', 'phone', 'address'] : ['document'];
    return {
      methods: { CARD: inReais({ minimum: 100, buyerFields, refunds: 'partial' }), PIX, BOLETO },
      maxInstallments: 12,
      savesCards: true,
      unattendedCharges: true,
      threeDSecure,
      disputesByHand: true,
      cardEntry: 'own',
    };
  },
  credentialProblems: checkCredentials({
    publicKey: keyLike(/^MII/, 'A public key starts with MII. Paste it on one line, without BEGIN and END.'),
  }),
  browserConfig(account) {
    const settings = {
      publicKey: account.credentials.publicKey ?? '',
      env: account.live ? 'PROD' : 'SANDBOX',
    };
    const csp = account.switches.includes('threeDSecure') ? THREE_D_SECURE_CSP : CSP;
    return browserConfig(account, SCRIPT, settings, csp);
  },
  connect(account) {
    const call = pagBankCall(account, 'api');
    return answering(account, {
      charge: (request) => charge(call, request, notificationUrl(account)),
      saveCard: (request) => saveCard(call, request),
      lookUp: (payment) => lookUp(call, payment),
      resolve: async (payment) => concluded(payment, await lookUp(call, payment)),
      // PagBank has no call that ends an open Pix or boleto.
      cancel: (payment) => lookUp(call, payment),
      refund: (request) => refund(call, request),
      lookUpRefund: (request) => lookUpRefund(call, request),
      readWebhook: async (request) => readWebhook(request, account),
      probe: () => probe(call, account),
      browserSession: () => browserSession(account),
    });
  },
};
