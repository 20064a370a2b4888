import { z } from 'zod';
import { id, optional } from '../platform/input.ts';
import { refuseField } from '../platform/refusal.ts';
import type { ProductOffer } from './product-offers.ts';

export const MAX_BUMPS = 3;

export const bumpIdsInput = optional(z.array(id).max(MAX_BUMPS, `Choose at most ${MAX_BUMPS} order bumps.`));

export function chosenBumps(offered: ProductOffer[], ids: string[] | null): ProductOffer[] {
  if (ids?.some((id) => !offered.some((offer) => offer.id === id))) {
    throw refuseField('OFFER_CHANGED', 'bumpIds', 'An order bump has changed or ended. Nothing was charged.');
  }
  return offered.filter((offer) => ids?.includes(offer.id));
}
