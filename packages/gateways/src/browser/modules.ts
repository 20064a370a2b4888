import type { Gateway } from '@paggo/core/vocabulary';
import type { CardModule } from './port.ts';

const MODULES: Record<Gateway, () => Promise<{ cardModule: CardModule }>> = {
  STRIPE: () => import('./stripe.ts'),
  MERCADO_PAGO: () => import('./mercadopago.ts'),
  PAGBANK: () => import('./pagbank.ts'),
  ASAAS: () => import('./asaas.ts'),
  PAGARME: () => import('./pagarme.ts'),
};

/** A page downloads only the modules of the gateways that it offers. */
export async function loadCardModule(gateway: Gateway): Promise<CardModule> {
  return (await MODULES[gateway]()).cardModule;
}
