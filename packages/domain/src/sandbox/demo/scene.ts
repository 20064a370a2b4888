import { Refusal } from '../../platform/refusal.ts';
import type { Academy } from './academy.ts';
import type { Chance } from './chance.ts';
import type { Past } from './past.ts';

export interface Scene {
  past: Past;
  academy: Academy;
  chance: Chance;
}

/** From the range that is set aside for documentation. */
export const BUYER_IP = '203.0.113.1';

/** What was planned may no longer be allowed when its day comes, as a change of plan while a payment is due. */
export async function unlessRefused(deed: () => Promise<unknown>): Promise<void> {
  try {
    await deed();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}
