import { type FieldProblem, Refusal } from '@paggo/domain/platform/refusal';
import { builder } from '../builder.ts';

const ErrorInterface = builder.interfaceRef<{ code: string; message: string }>('Error').implement({
  description: 'An expected failure. Every failing member of a result union implements it.',
  fields: (t) => ({
    code: t.exposeString('code', { description: 'Stable, for programs.' }),
    message: t.exposeString('message', { description: 'The cause, in English.' }),
  }),
});

const FieldProblemType = builder.objectRef<FieldProblem>('FieldProblem').implement({
  description: 'What is wrong with one field of the input.',
  fields: (t) => ({
    path: t.exposeString('path', { description: 'Within `input`, with dots: `customer.email`.' }),
    message: t.exposeString('message', { description: 'The cause, in English.' }),
  }),
});

builder.objectType(Refusal, {
  name: 'ValidationError',
  description: 'The request was refused, and nothing was changed.',
  interfaces: [ErrorInterface],
  fields: (t) => ({
    fields: t.expose('fields', {
      type: [FieldProblemType],
      description: 'Empty when no one field is to blame.',
    }),
  }),
});

/** As a field's `errors`, it makes the result a union with `ValidationError`. */
export const refusals = { types: [Refusal] };
