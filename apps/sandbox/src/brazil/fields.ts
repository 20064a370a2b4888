import { z } from 'zod';
import { isTaxId } from './tax-id.ts';

export const taxId = z.string().refine(isTaxId, 'must be a valid CPF or CNPJ');
export const postalCode = z.string().regex(/^\d{8}$/, 'must have 8 digits');
export const stateCode = z.string().regex(/^[A-Z]{2}$/, 'must have 2 letters');
export const instant = z.iso.datetime({ offset: true }).transform(Date.parse);

export function text(most: number): z.ZodString {
  return z.string().min(1).max(most);
}
