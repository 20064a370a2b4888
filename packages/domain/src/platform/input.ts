import { isCurrency, MAX_AMOUNT } from '@paggo/core/money';
import { z } from 'zod';
import { Refusal } from './refusal.ts';

export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const fields = result.error.issues.map(({ path, message }) => ({ path: path.join('.'), message }));
  const summary = fields.map(({ path, message }) => (path ? `${path}: ${message}` : message)).join(' ');
  throw new Refusal('INVALID_INPUT', summary, fields);
}

function upTo(maxLength: number): z.ZodString {
  return z.string().trim().max(maxLength, `Use at most ${maxLength} characters.`);
}

/** One line of text, not empty. */
export function line(maxLength: number): z.ZodString {
  return upTo(maxLength)
    .min(1, 'This cannot be empty.')
    .regex(/^\P{Cc}*$/u, 'Use one line, without control characters.');
}

export function paragraphs(maxLength: number): z.ZodString {
  return upTo(maxLength).regex(/^[\P{Cc}\t\r\n]*$/u, 'Remove the control characters.');
}

/** Left out, null and blank all become null. */
export function optional<Schema extends z.ZodType>(schema: Schema): z.ZodType<z.output<Schema> | null> {
  const blankAsNull = (value: unknown): unknown =>
    typeof value === 'string' && !value.trim() ? null : (value ?? null);
  return z.preprocess(blankAsNull, schema.nullable());
}

/** Text that one of core's parsers reads. */
export function readWith<Value>(parse: (text: string) => Value | null, message: string): z.ZodType<Value> {
  return upTo(500).transform((text, context) => {
    const value = parse(text);
    if (value !== null) return value;
    context.addIssue({ code: 'custom', message });
    return z.NEVER;
  });
}

export function wholeNumber(min: number, max: number): z.ZodNumber {
  const message = `Use a whole number from ${min} to ${max}.`;
  return z.number(message).int(message).min(min, message).max(max, message);
}

/** A choice among fixed values, of which repeats would add nothing. */
export function someOf<const Values extends readonly string[]>(
  values: Values,
  whenEmpty: string,
): z.ZodType<Values[number][]> {
  return z.array(z.enum(values)).min(1, whenEmpty).max(values.length, 'List each one once.');
}

export const id = line(100);
export const idempotencyKey = line(255);
export const amount = wholeNumber(0, MAX_AMOUNT);
export const positiveAmount = wholeNumber(1, MAX_AMOUNT);
export const currency = z
  .string()
  .trim()
  .toUpperCase()
  .refine(isCurrency, 'Use an ISO 4217 code, such as BRL or USD.');
export const webAddress = upTo(2000).pipe(
  z.url({ protocol: /^https?$/, error: 'Use an http or https address.' }),
);
export const calendarDay = z.iso
  .date('Use a date such as 2031-01-24.')
  .refine((day) => day >= '1970' && day < '3000', 'Use a year from 1970 to 2999.');
export const searchText = optional(line(200));
