import type { BuyerField } from '@paggo/core/vocabulary';
import type { MethodCapability } from '../port.ts';

const LARGEST_AMOUNT = 999_999_999;

/** A method that takes reais only. Amounts are in cents. */
export function inReais(terms: {
  minimum: number;
  maximum?: number;
  buyerFields: BuyerField[];
  refunds: MethodCapability['refunds'];
}): MethodCapability {
  const { minimum, maximum = LARGEST_AMOUNT, buyerFields, refunds } = terms;
  return {
    currencies: ['BRL'],
    minimumAmount: () => minimum,
    maximumAmount: () => maximum,
    buyerFields,
    refunds,
  };
}
