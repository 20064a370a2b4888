import type { Money } from '@paggo/core/money';
import { EVENT_DATA } from '../events/event-types.ts';
import { payingPayment } from '../orders/order-file.ts';
import { actionOf, payBy } from '../payments/payment-ref.ts';
import { orderUrl, portalUrl } from '../platform/links.ts';
import { nextChargeOf } from '../subscriptions/subscription-record.ts';
import { type Notice, toBuyer } from './notice.ts';

const receipt: Notice = {
  on: ['order.paid'],
  // A subscription's free order has nothing to give a receipt for. Its sign-up has the terms instead.
  applies: (event) => event.subscriptionId === null || EVENT_DATA['order.paid'].parse(event.data).amount > 0,
  compose({ site }, event) {
    const { order, subscription, merchant } = event;
    if (!order) return [];
    const money = (amount: bigint): Money => ({ amount: Number(amount), currency: order.currency });
    const payment = payingPayment(order);
    return toBuyer(event, {
      template: 'receipt',
      orderId: order.id,
      lines: order.lines.map(({ description, amount, product }) => ({
        description,
        amount: money(amount),
        accessUrl: product.accessUrl,
      })),
      discount: money(order.discount),
      total: money(order.total),
      paidAt: event.createdAt,
      method: order.method ?? 'CARD',
      card:
        payment?.cardBrand && payment.cardLast4
          ? { brand: payment.cardBrand, last4: payment.cardLast4 }
          : null,
      installments: payment?.installments ?? 1,
      accessUrl: order.product.accessUrl,
      orderUrl: orderUrl(site, merchant, order),
      subscription: subscription && {
        nextCharge: nextChargeOf(subscription),
        manageUrl: portalUrl(site, merchant),
      },
    });
  },
};

const paymentInstructions: Notice = {
  on: ['payment.pending'],
  compose({ site }, event) {
    const { order, merchant } = event;
    const { paymentId } = EVENT_DATA['payment.pending'].parse(event.data);
    const payment = order?.payments.find(({ id }) => id === paymentId);
    // A renewal's code goes out with its payment link.
    if (!order || payment?.status !== 'PENDING' || payment.trigger !== 'BUYER' || !payment.expiresAt)
      return [];
    const action = actionOf(payment);
    if (action?.type !== 'pix' && action?.type !== 'boleto') return [];
    const isPix = action.type === 'pix';
    return toBuyer(event, {
      template: 'paymentInstructions',
      productName: order.product.name,
      amount: { amount: Number(payment.amount), currency: payment.currency },
      method: isPix ? 'PIX' : 'BOLETO',
      code: isPix ? action.code : action.line,
      expiresAt: payBy(payment, order) ?? payment.expiresAt,
      payUrl: orderUrl(site, merchant, order),
    });
  },
};

const refunded: Notice = {
  on: ['order.refunded', 'payment.returned'],
  compose(_deps, event) {
    const { order } = event;
    if (!order) return [];
    const { amount } = EVENT_DATA['order.refunded'].parse(event.data);
    return toBuyer(event, {
      template: 'refunded',
      orderId: order.id,
      productName: order.product.name,
      amount: { amount, currency: order.currency },
      surplus: event.type === 'payment.returned',
    });
  },
};

export const ORDER_NOTICES = { receipt, paymentInstructions, refunded };
