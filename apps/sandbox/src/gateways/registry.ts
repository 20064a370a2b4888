import type { Simulator } from '../wire/simulator.ts';
import { stripe } from './stripe/index.ts';

export const SIMULATORS: Simulator[] = [stripe];
