import { randomBytes } from 'node:crypto';
import { PAYMENT_METHODS } from '@paggo/core/vocabulary';
import type { GatewayAccount } from '@paggo/db';
import type { GatewayDefinition } from '@paggo/gateways/port';
import { z } from 'zod';
import { currency, line, optional, parseInput, someOf, wholeNumber } from '../platform/input.ts';
import { type FieldProblem, Refusal, refuseField } from '../platform/refusal.ts';

export const priority = wholeNumber(-1_000_000, 1_000_000);

export const typedCredentials = optional(
  z
    .array(z.object({ key: line(60), value: z.string().trim().max(4000, 'Use at most 4000 characters.') }))
    .max(20, 'Give each credential once.'),
);

type Credentials = Record<string, string>;

/** Lays pasted credentials over the present ones. A blank one changes nothing, as a form never shows a secret. */
export function withTypedCredentials(
  definition: GatewayDefinition,
  present: Credentials,
  typed: z.output<typeof typedCredentials>,
  live: boolean,
): Credentials {
  const pasted = definition.credentials.filter(({ generated }) => !generated);
  const keys = pasted.map(({ key }) => key);
  if (typed?.some(({ key }) => !keys.includes(key)))
    throw refuseField('INVALID_INPUT', 'credentials', `${definition.name} takes ${keys.join(', ')}.`);

  const given = Object.fromEntries((typed ?? []).flatMap(({ key, value }) => (value ? [[key, value]] : [])));
  const credentials = { ...present, ...given };
  const wrong = definition.credentialProblems(given, live);
  const problems = pasted.flatMap(({ key, optional }): FieldProblem[] => {
    const message = credentials[key] || optional ? wrong[key] : 'This cannot be empty.';
    return message ? [{ path: `credentials.${key}`, message }] : [];
  });
  if (problems.length === 0) return credentials;
  throw new Refusal(
    'INVALID_INPUT',
    problems.map(({ path, message }) => `${path}: ${message}`).join(' '),
    problems,
  );
}

/** The values that Paggo makes for the gateway to send back with its webhooks. */
export function generateCredentials({ credentials }: GatewayDefinition): Credentials {
  return Object.fromEntries(
    credentials.filter(({ generated }) => generated).map(({ key }) => [key, randomBytes(20).toString('hex')]),
  );
}

const useInput = z.object({
  name: line(80),
  priority,
  enabled: z.boolean(),
  methods: optional(someOf(PAYMENT_METHODS, 'Choose at least one payment method.')),
  currencies: optional(z.array(currency).max(200, 'List at most 200 currencies.')),
  switches: optional(z.array(line(60)).max(20, 'List each switch once.')),
});

type AccountUse = Pick<
  GatewayAccount,
  'name' | 'priority' | 'enabled' | 'methods' | 'currencies' | 'switches'
>;

/** How an account is used. Without a list of methods, it takes all that its switches allow. */
export function accountUse(definition: GatewayDefinition, raw: unknown): AccountUse {
  const input = parseInput(useInput, raw);
  const known = definition.switches.map(({ key }) => key);
  if (input.switches?.some((key) => !known.includes(key)))
    throw refuseField(
      'INVALID_INPUT',
      'switches',
      `The switches of ${definition.name} are: ${known.join(', ') || 'none'}.`,
    );
  const switches = known.filter((key) => input.switches?.includes(key));

  const offered = definition.capabilities(switches).methods;
  const lacking = input.methods?.find((method) => !offered[method]);
  if (lacking)
    throw refuseField(
      'METHOD_NOT_OFFERED',
      'methods',
      `${definition.name} takes ${lacking} only with its switch on.`,
    );
  return {
    ...input,
    switches,
    methods: PAYMENT_METHODS.filter((method) => offered[method] && (input.methods?.includes(method) ?? true)),
    currencies: [...new Set(input.currencies)],
  };
}
