import { comparable, type ImportField } from '@paggo/core/import/fields';
import type { ImportProblem, ProblemCode } from '@paggo/core/import/problems';

const LONGEST_SHOWN = 80;
const CARD_NUMBER = /(?<![\w+])[2-6](?:[ .-]?\d){13,18}(?!\w)/;

export function looksLikeCardNumber(text: string): boolean {
  return CARD_NUMBER.test(text);
}

/** A cell as it may be stored and shown. Any column could hold card numbers, by mistake. */
export function fitToShow(cell: string): string {
  const masked = cell.replace(new RegExp(CARD_NUMBER, 'g'), (number) => `•••• ${number.slice(-4)}`);
  return [...masked].slice(0, LONGEST_SHOWN).join('');
}

/** A parser of the words that people write for each value, given as lists with commas. */
export function oneOf<Value extends string>(words: Record<Value, string>): (text: string) => Value | null {
  const values = new Map(
    (Object.keys(words) as Value[]).flatMap((value) =>
      words[value].split(',').map((word) => [comparable(word), value] as const),
    ),
  );
  return (text) => values.get(comparable(text)) ?? null;
}

const NOTHING = /^(-+|[–—]|#?n\/a|null)$/i;

/** One row's cells by field, and the problems found in them so far. */
export class RowCells {
  readonly problems: ImportProblem[] = [];
  readonly #cells: string[];
  readonly #columns: Map<ImportField | null, number>;

  constructor(cells: string[], columns: Map<ImportField | null, number>) {
    this.#cells = cells;
    this.#columns = columns;
  }

  /** Empty when it has no value or no column. */
  text(field: ImportField): string {
    const text = this.#cells[this.#columns.get(field) ?? -1] ?? '';
    return NOTHING.test(text) ? '' : text;
  }

  note(code: ProblemCode, field: ImportField | null): null {
    this.problems.push({ code, field, value: field ? fitToShow(this.text(field)) : '' });
    return null;
  }

  /** Null when it is empty, and when `parse` refuses it, which is noted as `code`. */
  read<Value>(field: ImportField, parse: (text: string) => Value | null, code: ProblemCode): Value | null {
    const text = this.text(field);
    return text ? (parse(text) ?? this.note(code, field)) : null;
  }

  require(...fields: ImportField[]): void {
    for (const field of fields) if (!this.text(field)) this.note('MISSING', field);
  }
}
