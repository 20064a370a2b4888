import { BILLING_CYCLES, GATEWAYS, LOCALES, PAYMENT_METHODS } from '@paggo/core/vocabulary';
import { builder } from '../builder.ts';

export const Gateway = builder.enumType('Gateway', { values: GATEWAYS, description: 'A payment gateway.' });
export const PaymentMethod = builder.enumType('PaymentMethod', {
  values: PAYMENT_METHODS,
  description: 'A way to pay.',
});
export const BillingCycle = builder.enumType('BillingCycle', {
  values: BILLING_CYCLES,
  description: 'The unit of a billing period.',
});
export const Locale = builder.enumType('Locale', {
  values: LOCALES,
  description: 'A language of pages and messages.',
});
