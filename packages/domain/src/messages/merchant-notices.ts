import { MINUTE } from '@paggo/core/calendar';
import { issueToken, TOKEN_KINDS } from '../accounts/access-tokens.ts';
import { storedLocale } from '../customers/buyer.ts';
import { EVENT_DATA } from '../events/event-types.ts';
import { type Notice, toOwners } from './notice.ts';

const gatewayHealth: Notice = {
  on: ['gateway.unhealthy', 'gateway.healthy'],
  async compose(deps, event) {
    const { gatewayAccountId } = EVENT_DATA['gateway.healthy'].parse(event.data);
    const account = await deps.db.gatewayAccount.findUniqueOrThrow({ where: { id: gatewayAccountId } });
    const healthy = event.type === 'gateway.healthy';
    return toOwners(deps, event, {
      template: 'gatewayHealth',
      accountName: account.name,
      healthy,
      url: `${deps.site.adminUrl}/gateways`,
    });
  },
};

const paymentNeedsAttention: Notice = {
  on: ['payment.needs_attention'],
  compose(deps, event) {
    const { paymentId, why, amount } = EVENT_DATA['payment.needs_attention'].parse(event.data);
    const payment = event.order?.payments.find(({ id }) => id === paymentId);
    if (!payment) return [];
    const { orderId, currency } = payment;
    return toOwners(deps, event, {
      template: 'paymentNeedsAttention',
      orderId,
      amount: { amount, currency },
      why,
      url: `${deps.site.adminUrl}/orders/${orderId}`,
    });
  },
};

const disputeOpened: Notice = {
  on: ['order.disputed'],
  async compose(deps, event) {
    const { disputeId, amount } = EVENT_DATA['order.disputed'].parse(event.data);
    const { orderId, currency, respondBy } = await deps.db.dispute.findUniqueOrThrow({
      where: { id: disputeId },
    });
    const url = `${deps.site.adminUrl}/orders/${orderId}`;
    return toOwners(deps, event, {
      template: 'disputeOpened',
      orderId,
      amount: { amount, currency },
      respondBy,
      url,
    });
  },
};

const endpointDisabled: Notice = {
  on: ['webhook.disabled'],
  async compose(deps, event) {
    const { endpointId } = EVENT_DATA['webhook.disabled'].parse(event.data);
    const endpoint = await deps.db.webhookEndpoint.findUniqueOrThrow({ where: { id: endpointId } });
    const url = `${deps.site.adminUrl}/developers/webhooks/${endpointId}`;
    return toOwners(deps, event, { template: 'endpointDisabled', endpointUrl: endpoint.url, url });
  },
};

const passwordReset: Notice = {
  on: ['user.reset_requested'],
  async compose(deps, { data, merchant }) {
    const { userId } = EVENT_DATA['user.reset_requested'].parse(data);
    const user = await deps.db.user.findUnique({ where: { id: userId, removedAt: null } });
    if (!user) return [];
    const { token } = await issueToken(deps, 'PASSWORD_RESET', { merchantId: merchant.id, userId });
    const url = `${deps.site.adminUrl}/reset-password?token=${token}`;
    const minutes = TOKEN_KINDS.PASSWORD_RESET.lifetime / MINUTE;
    const locale = storedLocale(user.locale ?? merchant.locale);
    return [{ to: user.email, name: user.name, locale, email: { template: 'passwordReset', url, minutes } }];
  },
};

export const MERCHANT_NOTICES = {
  passwordReset,
  endpointDisabled,
  gatewayHealth,
  paymentNeedsAttention,
  disputeOpened,
};
