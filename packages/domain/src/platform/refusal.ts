export interface FieldProblem {
  path: string;
  message: string;
}

/** An expected failure. It rolls the transaction back, and reaches the caller as a `ValidationError`. */
export class Refusal extends Error {
  readonly code: string;
  readonly fields: FieldProblem[];

  constructor(code: string, message: string, fields: FieldProblem[] = []) {
    super(message);
    this.name = 'Refusal';
    this.code = code;
    this.fields = fields;
  }
}

export function refuseField(code: string, path: string, message: string): Refusal {
  return new Refusal(code, message, [{ path, message }]);
}

/** The same answer whether the record does not exist or is someone else's. */
export function notFound(path: string, what: string): Refusal {
  return refuseField('NOT_FOUND', path, `There is no such ${what}.`);
}
