import type { GatewayDefinition } from '../port.ts';
import { answering } from '../shared/answering.ts';
import { browserConfig } from '../shared/browser-config.ts';
import { checkCredentials, keyLike } from '../shared/credential-checks.ts';
import { inReais } from '../shared/offer.ts';
import { concluded } from '../shared/recovery.ts';
import { charge, saveCard } from './charge.ts';
import { asaasCall } from './client.ts';
import { cancel, lookUp } from './follow-up.ts';
import { listPayments } from './listing.ts';
import { lookUpRefund, refund } from './refunds.ts';
import { cardIn } from './requests.ts';
import { readWebhook } from './webhook.ts';
import { balance } from './wire.ts';

const minimum = 500;
const CARD = inReais({ minimum, buyerFields: ['document', 'phone', 'address'], refunds: 'partial' });
const PIX = inReais({ minimum, buyerFields: ['document'], refunds: 'partial' });
const BOLETO = inReais({ minimum, buyerFields: ['document'], refunds: 'none' });

const KEY_HINT = 'An API key starts with $aact_.';
const anyKey = keyLike(/^\$aact_/, KEY_HINT);
const markedKey = keyLike(/^\$aact_/, KEY_HINT, /^\$aact_hmlg_/);

export const asaas: GatewayDefinition = {
  gateway: 'ASAAS',
  name: 'Asaas',
  slug: 'asaas',
  storedCardNeeds: ['customerId'],
  credentials: [
    { key: 'apiKey', label: 'API key', secret: true },
    { key: 'webhookToken', label: 'Webhook authentication token', secret: true, generated: true },
  ],
  switches: [
    {
      key: 'serverSideCards',
      label: 'Take cards through Asaas',
      warning:
        'Card numbers then pass through your server, which puts it under PCI DSS SAQ D. Paggo keeps them in memory only.',
    },
  ],
  capabilities(switches) {
    const takesCards = switches.includes('serverSideCards');
    return {
      methods: { ...(takesCards && { CARD }), PIX, BOLETO },
      maxInstallments: takesCards ? 12 : 1,
      savesCards: takesCards,
      unattendedCharges: takesCards,
      threeDSecure: false,
      cardEntry: 'server',
    };
  },
  credentialProblems: checkCredentials({
    // Older keys do not name their environment.
    apiKey: (value, live) => (/^\$aact_(prod|hmlg)_/.test(value) ? markedKey : anyKey)(value, live),
  }),
  browserConfig: (account) => browserConfig(account, null, {}, {}),
  maskedCard: (token) => cardIn({ token })?.number.replace(/(?<=^\d{6})\d+(?=\d{4}$)/, '*'),
  connect(account) {
    const call = asaasCall(account);
    return answering(account, {
      charge: (request) => charge(call, request),
      saveCard: (request) => saveCard(call, request),
      lookUp: (payment) => lookUp(call, payment),
      resolve: async (payment) => concluded(payment, await lookUp(call, payment)),
      cancel: (payment) => cancel(call, payment),
      refund: (request) => refund(call, request),
      lookUpRefund: (request) => lookUpRefund(call, request),
      listPayments: (span) => listPayments(call, span),
      readWebhook: async (request) => readWebhook(request, account.credentials.webhookToken),
      probe: () => call(balance, 'GET', '/finance/balance'),
    });
  },
};
