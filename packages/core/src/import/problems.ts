import type { ImportField } from './fields.ts';

/** These stop their row. */
const REFUSALS = {
  MISSING: 'This is needed, and it is empty or has no column.',
  INVALID_EMAIL: 'This is not a valid e-mail address.',
  INVALID_AMOUNT: 'This is not an amount above zero in the right currency. Write it as 49,90 or 49.90.',
  AMBIGUOUS_AMOUNT: 'This could be thousands or decimals. Write it with its cents, as 1.234,00.',
  INVALID_DATE: 'This is not a date in the order of the others. Write it as 2027-01-31.',
  AMBIGUOUS_DATE: 'The day and the month could be either way round. Say which comes first.',
  DATE_PASSED: 'The next billing date must be tomorrow or later, since importing charges nobody.',
  INVALID_DISCOUNT: 'Write the discount once, as a whole percentage (20%) or with its currency (R$ 10,00).',
  INVALID_NUMBER: 'This is not a whole number.',
  UNKNOWN_VALUE: 'This value is not one that Paggo knows.',
  NOT_RUNNING: 'Only active subscriptions and trials are imported.',
  EXTRA_CELLS:
    'This row has more cells than the header. Put quotes around a value that has the separator in it.',
  REPEATED: 'An earlier line has the same e-mail address and product.',
  CARD_NUMBER: "This looks like a card's number, which Paggo never keeps. Use the gateway's id for the card.",
  UNKNOWN_PRODUCT: 'No single subscription product has this name, slug or id.',
  WRONG_CURRENCY: "This is not the product's currency.",
  NO_CYCLES_LEFT: "The product's fixed number of cycles is paid already.",
  UNKNOWN_GATEWAY:
    "This names no single connected gateway account. Write the gateway's name or the account's id.",
  CANNOT_CHARGE: 'No connected gateway account can take this amount, in this currency, in this way.',
};

/** With these the row is still imported. */
const WARNINGS = {
  LEFT_OUT: 'This is not valid, so it is left out.',
  DAMAGED_TEXT: "A character here is not in the file's encoding. Save the file as UTF-8.",
  DATE_FAR: 'This is more than one period away. Nothing is charged until then.',
  CARD_UNUSABLE: 'The gateway cannot charge the card without this, so the buyer is asked for a card.',
};

export const IMPORT_PROBLEMS = { ...REFUSALS, ...WARNINGS };
export type ProblemCode = keyof typeof IMPORT_PROBLEMS;

export interface ImportProblem {
  code: ProblemCode;
  field: ImportField | null;
  value: string;
}

export function stopsRow({ code }: Pick<ImportProblem, 'code'>): boolean {
  return code in REFUSALS;
}
