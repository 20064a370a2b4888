import type { Gateway } from '@paggo/core/vocabulary';
import { mercadoPago } from './mercadopago/definition.ts';
import type { GatewayDefinition } from './port.ts';
import { stripe } from './stripe/definition.ts';

export const gateways = { STRIPE: stripe, MERCADO_PAGO: mercadoPago } as Record<Gateway, GatewayDefinition>;
