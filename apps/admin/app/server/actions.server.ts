import type { ActionFunctionArgs } from '@remix-run/node';
import type { Outcome, Problem } from '../forms/outcome.ts';
import { type Api, apiFor } from './api.server.ts';
import { requireOwnOrigin } from './security.server.ts';
import { SubmittedForm, UnreadableField } from './submitted-form.server.ts';

export interface ActionArgs extends ActionFunctionArgs {
  api: Api;
  form: SubmittedForm;
}

export type Answer = Omit<Outcome, 'intent'>;
type Handler = (args: ActionArgs) => Promise<Answer>;

class Refused extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.message);
    this.problem = problem;
  }
}

function isRefusal(result: { __typename?: string }): result is Problem & { __typename: 'ValidationError' } {
  return result.__typename === 'ValidationError';
}

/** Gives what a mutation made. A refusal ends the action, and its form shows why. */
export function accepted<Result extends { __typename: string }>(
  result: Result,
): Exclude<Result, { __typename: 'ValidationError' }> {
  if (isRefusal(result)) throw new Refused(result);
  return result as Exclude<Result, { __typename: 'ValidationError' }>;
}

/** The answer of an action that has nothing to say but whether its mutation was refused. */
export function done(result: { __typename: string }): Answer {
  accepted(result);
  return {};
}

export async function formOf(request: Request): Promise<SubmittedForm> {
  try {
    return new SubmittedForm(await request.formData());
  } catch {
    throw new Response('The form could not be read.', { status: 400 });
  }
}

/** A route's `action`: it checks where the request came from, and runs the handler named by the form's `intent`. */
export function actions(handlers: Record<string, Handler>): (args: ActionFunctionArgs) => Promise<Outcome> {
  return async (args) => {
    requireOwnOrigin(args.request);
    const form = await formOf(args.request);
    const intent = form.text('intent');
    const handler = Object.hasOwn(handlers, intent) ? handlers[intent] : undefined;
    if (!handler) throw new Response('This page has no such action.', { status: 400 });
    try {
      return { intent, ...(await handler({ ...args, form, api: apiFor(args) })) };
    } catch (error) {
      if (error instanceof Refused || error instanceof UnreadableField)
        return { intent, problem: error.problem };
      throw error;
    }
  };
}
