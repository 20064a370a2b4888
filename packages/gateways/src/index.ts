import type { Gateway } from '@paggo/core/vocabulary';
import type { GatewayDefinition } from './port.ts';
import { stripe } from './stripe/definition.ts';

export const gateways = { STRIPE: stripe } as Record<Gateway, GatewayDefinition>;
