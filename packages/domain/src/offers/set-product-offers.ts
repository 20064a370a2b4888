import type { Offer, OfferKind, Product } from '@paggo/db';
import { z } from 'zod';
import { type MerchantActor, ownedBy } from '../accounts/actor.ts';
import { planObstacle } from '../plans/plan-choice.ts';
import { type Change, change } from '../platform/change.ts';
import type { Deps } from '../platform/deps.ts';
import { newId } from '../platform/ids.ts';
import {
  id,
  line,
  optional,
  paragraphs,
  parseInput,
  positiveAmount,
  wholeNumber,
} from '../platform/input.ts';
import { notFound, refuseField } from '../platform/refusal.ts';
import { MAX_BUMPS } from './chosen-bumps.ts';

const offerInput = z.object({
  productId: id,
  price: optional(positiveAmount),
  headline: optional(line(120)),
  description: optional(paragraphs(600)),
});

const offersInput = z
  .object({
    productId: id,
    bumps: optional(z.array(offerInput).max(MAX_BUMPS, `Offer at most ${MAX_BUMPS} order bumps.`)),
    upsell: optional(offerInput),
    downsell: optional(offerInput),
    changesTo: optional(z.array(id).max(20, 'List at most 20 plans.')),
    retentionDiscount: optional(z.object({ percentOff: wholeNumber(1, 100), cycles: wholeNumber(1, 24) })),
    retentionPauseMonths: optional(wholeNumber(1, 12)),
  })
  .refine(({ upsell, downsell }) => upsell || !downsell, {
    path: ['downsell'],
    message: 'A downsell follows a refused upsell, so set an upsell too.',
  });
type OffersInput = z.output<typeof offersInput>;

const OFFER_TERMS = [
  'kind',
  'position',
  'offeredProductId',
  'price',
  'currency',
  'headline',
  'description',
] as const;
type OfferTerms = Pick<Offer, (typeof OFFER_TERMS)[number]>;
type FindProduct = (productId: string, path: string) => Product;

function wantedOffers(product: Product, input: OffersInput, find: FindProduct): OfferTerms[] {
  function termsOf(
    kind: OfferKind,
    position: number,
    path: string,
    offer: z.output<typeof offerInput>,
  ): OfferTerms {
    const field = `${path}.productId`;
    const offered = find(offer.productId, field);
    if (offered.id === product.id) throw refuseField('INVALID_INPUT', field, 'Offer a different product.');
    if (kind === 'BUMP') {
      if (offered.cycle) throw refuseField('INVALID_INPUT', field, 'An order bump is a one-time product.');
      if (offered.currency !== product.currency)
        throw refuseField(
          'INVALID_INPUT',
          field,
          `An order bump shares the charge, so it must be in ${product.currency}.`,
        );
      if (input.bumps?.findIndex(({ productId }) => productId === offered.id) !== position)
        throw refuseField('INVALID_INPUT', field, 'This product is an order bump already.');
    }
    const { headline, description } = offer;
    const price = BigInt(offer.price ?? offered.price);
    return {
      kind,
      position,
      offeredProductId: offered.id,
      price,
      currency: offered.currency,
      headline,
      description,
    };
  }

  return [
    ...(input.bumps ?? []).map((bump, index) => termsOf('BUMP', index, `bumps.${index}`, bump)),
    ...(input.upsell ? [termsOf('UPSELL', 0, 'upsell', input.upsell)] : []),
    ...(input.downsell ? [termsOf('DOWNSELL', 0, 'downsell', input.downsell)] : []),
  ];
}

async function replaceOffers({ tx, now }: Change, product: Product, wanted: OfferTerms[]): Promise<void> {
  const same = (a: OfferTerms, b: OfferTerms): boolean => OFFER_TERMS.every((term) => a[term] === b[term]);
  const current = await tx.offer.findMany({ where: { productId: product.id, retiredAt: null } });
  const outdated = current.filter((offer) => !wanted.some((terms) => same(offer, terms)));
  await tx.offer.updateMany({
    where: { id: { in: outdated.map(({ id }) => id) } },
    data: { retiredAt: now },
  });
  await tx.offer.createMany({
    data: wanted
      .filter((terms) => !current.some((offer) => same(offer, terms)))
      .map((terms) => ({
        ...terms,
        id: newId('ofr'),
        merchantId: product.merchantId,
        productId: product.id,
        createdAt: now,
      })),
  });
}

function checkSubscriberOffers(product: Product, input: OffersInput, find: FindProduct): void {
  for (const field of ['retentionDiscount', 'retentionPauseMonths'] as const) {
    if (input[field] && !product.cycle)
      throw refuseField('INVALID_INPUT', field, 'Only a subscription product has a retention offer.');
  }
  for (const [index, planId] of (input.changesTo ?? []).entries()) {
    const path = `changesTo.${index}`;
    const obstacle = planObstacle({ ...product, productId: product.id }, find(planId, path));
    if (obstacle) throw refuseField('INVALID_INPUT', path, obstacle);
  }
}

/** Replaces all that a product offers its buyers and subscribers. */
export async function setProductOffers(deps: Deps, actor: MerchantActor, raw: unknown): Promise<string> {
  const input = parseInput(offersInput, raw);
  const offered = [...(input.bumps ?? []), input.upsell, input.downsell].flatMap(
    (offer) => offer?.productId ?? [],
  );
  const products = await deps.db.product.findMany({
    where: { id: { in: [input.productId, ...offered, ...(input.changesTo ?? [])] }, ...ownedBy(actor) },
  });
  const find: FindProduct = (productId, path) => {
    const found = products.find(({ id }) => id === productId);
    if (!found) throw notFound(path, 'product');
    return found;
  };
  const product = find(input.productId, 'productId');
  const wanted = wantedOffers(product, input, find);
  checkSubscriberOffers(product, input, find);

  await change(deps, actor.merchant, async (change) => {
    // This update also makes a rival edit wait.
    await change.tx.product.update({
      where: { id: product.id },
      data: {
        changesTo: [...new Set(input.changesTo)],
        retentionPercentOff: input.retentionDiscount?.percentOff ?? null,
        retentionCycles: input.retentionDiscount?.cycles ?? null,
        retentionPauseMonths: input.retentionPauseMonths,
      },
    });
    await replaceOffers(change, product, wanted);
  });
  return product.id;
}
