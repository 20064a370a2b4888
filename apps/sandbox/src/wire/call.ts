import type { IncomingHttpHeaders } from 'node:http';
import type { z } from 'zod';
import type { Account } from '../accounts/account.ts';
import type { Method } from '../accounts/charge.ts';
import type { Operation, Struck } from '../accounts/faults.ts';
import { Refusal } from './reply.ts';

/** The first thing wrong with a request, for a simulator to put in its gateway's words. */
export interface Flaw {
  kind: 'missing' | 'unknown' | 'type' | 'value';
  path: (string | number)[];
  message: string;
}

export interface WireRequest {
  method: string;
  path: string;
  /** The `:id` of the route, if it has one. */
  id: string;
  search: string;
  query: Record<string, string>;
  headers: IncomingHttpHeaders;
  body: string;
}

function flawOf(issue: z.core.$ZodIssue): Flaw {
  const { message } = issue;
  const path = issue.path.filter((step) => typeof step !== 'symbol');
  if (issue.code === 'unrecognized_keys')
    return { kind: 'unknown', path: [...path, ...issue.keys.slice(0, 1)], message };
  if (issue.input === undefined) return { kind: 'missing', path, message };
  return { kind: issue.code === 'invalid_type' ? 'type' : 'value', path, message };
}

/** One authenticated request to a gateway's API. */
export class Call {
  faults: Struck = {};

  constructor(
    readonly account: Account,
    readonly request: WireRequest,
  ) {}

  body<T>(schema: z.ZodType<T>): T {
    return this.parse(schema, this.decodedBody());
  }

  parse<T>(schema: z.ZodType<T>, data: unknown): T {
    const result = schema.safeParse(data, { reportInput: true });
    if (result.success) return result.data;
    const [flaw] = result.error.issues.map(flawOf);
    throw this.refusal(flaw ?? { kind: 'value', path: [], message: 'Invalid request' });
  }

  /** Marks the point of no return in a call that moves money, and lets armed faults strike it. */
  strike(on: Operation, method: Method): Struck {
    this.faults = this.account.faults.strike(on, method);
    if (this.faults.unavailable || this.faults['drop-before-charge']) {
      throw new Refusal(this.account.simulator.errors.rateLimited);
    }
    return this.faults;
  }

  /** Like `strike`, for a refund. A decline fault ends it with the gateway's own refusal. */
  strikeRefund(method: Method, declined: Refusal): Struck {
    const faults = this.strike('refund', method);
    if (faults['decline-soft'] || faults['decline-hard']) throw declined;
    return faults;
  }

  private decodedBody(): unknown {
    const { body, headers } = this.request;
    try {
      return body === '' ? {} : this.account.simulator.decode(body, headers['content-type'] ?? '');
    } catch {
      // The parser's own message may quote the body, and a body may hold a card number.
      throw this.refusal({
        kind: 'type',
        path: [],
        message: 'The body is malformed or has the wrong content type',
      });
    }
  }

  private refusal(flaw: Flaw): Refusal {
    return new Refusal(this.account.simulator.errors.invalid(flaw));
  }
}
