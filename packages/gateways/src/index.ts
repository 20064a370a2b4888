import type { Gateway } from '@paggo/core/vocabulary';
import { asaas } from './asaas/definition.ts';
import { mercadoPago } from './mercadopago/definition.ts';
import { pagarme } from './pagarme/definition.ts';
import { pagBank } from './pagbank/definition.ts';
import type { GatewayDefinition } from './port.ts';
import { stripe } from './stripe/definition.ts';

export const gateways: Record<Gateway, GatewayDefinition> = {
  STRIPE: stripe,
  MERCADO_PAGO: mercadoPago,
  PAGBANK: pagBank,
  ASAAS: asaas,
  PAGARME: pagarme,
};
