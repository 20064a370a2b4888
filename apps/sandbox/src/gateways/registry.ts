import type { Simulator } from '../wire/simulator.ts';
import { asaas } from './asaas/index.ts';
import { mercadoPago } from './mercadopago/index.ts';
import { pagarme } from './pagarme/index.ts';
import { pagBank } from './pagbank/index.ts';
import { stripe } from './stripe/index.ts';

export const SIMULATORS: Simulator[] = [stripe, mercadoPago, pagBank, asaas, pagarme];
