import { isCurrency } from '@paggo/core/money';
import { readTypedAmount } from '@paggo/core/typed-amount';
import { z } from 'zod';
import type { Problem } from '../forms/outcome.ts';

/** A field that could not be read. `actions` shows it beside that field. */
export class UnreadableField extends Error {
  readonly problem: Problem;

  constructor(path: string, message: string) {
    super(message);
    this.problem = { code: 'INVALID_INPUT', message, fields: [{ path, message }] };
  }
}

/** Reads a posted form. Name each field by its path in the mutation's input, so that refusals land beside it. */
export class SubmittedForm {
  readonly data: FormData;

  constructor(data: FormData) {
    this.data = data;
  }

  /** Empty when it is missing. */
  text(name: string): string {
    return this.list(name)[0] ?? '';
  }

  /** Null when it is blank. */
  optional(name: string): string | null {
    return this.text(name).trim() || null;
  }

  list(name: string): string[] {
    return this.data
      .getAll(name)
      .filter((value) => typeof value === 'string')
      .map((value) => value.replaceAll('\r\n', '\n'));
  }

  checked(name: string): boolean {
    return this.data.has(name) && this.text(name) !== 'false';
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | null {
    return this.choices(name, choices)[0] ?? null;
  }

  choices<Choice extends string>(name: string, choices: readonly Choice[]): Choice[] {
    return choices.filter((choice) => this.list(name).includes(choice));
  }

  /** Null when it is blank. */
  integer(name: string): number | null {
    const text = this.optional(name);
    if (text !== null && !/^\d{1,9}$/.test(text)) throw new UnreadableField(name, 'Use a whole number.');
    return text === null ? null : Number(text);
  }

  /** `YYYY-MM-DD`. Null when it is blank. */
  day(name: string): string | null {
    const text = this.optional(name);
    if (text !== null && !z.iso.date().startsWith('2').safeParse(text).success)
      throw new UnreadableField(name, 'Use a date from the year 2000 on.');
    return text;
  }

  currency(name: string): string {
    const code = this.text(name);
    if (!isCurrency(code)) throw new UnreadableField(name, 'Use an ISO 4217 code, such as BRL or USD.');
    return code;
  }

  /** Minor units from a `MoneyField`. Null when it is blank. */
  amount(name: string, currency: string): number | null {
    const text = this.optional(name);
    if (text === null) return null;
    const typed = readTypedAmount(text, currency, 'en');
    if (typed.kind === 'amount') return typed.amount;
    if (typed.kind === 'invalid') throw new UnreadableField(name, 'Type an amount, such as 49.90.');
    const chosen = typed.readings.find((reading) => String(reading) === this.text(`${name}:reading`));
    if (chosen === undefined) throw new UnreadableField(name, 'Choose which amount you mean.');
    return chosen;
  }

  /** Refuses a value that one of the readers above found blank. */
  required<Value>(name: string, value: Value | null): Value {
    if (value === null) throw new UnreadableField(name, 'This cannot be empty.');
    return value;
  }
}
