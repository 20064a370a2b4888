import { z } from 'zod';

export const text = z.string().nullish();
/** For values that a gateway sends now as text and now as a number. */
export const textual = z.union([z.string(), z.number().transform(String)]).nullish();
/** Safe to put in a path. */
export const objectId = z.string().regex(/^[\w-]{1,100}$/);
export const identified = z.object({ id: objectId });
export const cents = z.int().nonnegative();
/** A reply whose content does not matter. */
export const anything = z.unknown();

/** A value that only adds detail, so a strange one is dropped rather than spoiling the reply. */
export function detail<T>(schema: z.ZodType<T>): z.ZodType<T | null | undefined> {
  return schema.nullish().catch(null);
}

/** Buyers are sent to these, so nothing but a web address passes. */
export const webAddress = detail(z.url({ protocol: /^https?$/ }));
export const instant = detail(z.string().pipe(z.coerce.date()));

export function sum(amounts: number[]): number {
  return amounts.reduce((total, amount) => total + amount, 0);
}
