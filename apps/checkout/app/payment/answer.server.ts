import type { Locale } from '@paggo/core/vocabulary';
import type { ResultOf } from 'gql.tada';
import { graphql } from '../graphql.ts';
import { challengeOf, nextPathOf, type OrderStanding, stateOf, whyFailed } from './order-state.ts';
import type { Answer, Problem } from './protocol.ts';
import { explainRefusal } from './refusals.ts';
import { FORM_WORDS } from './words.ts';

export const RefusalFields = graphql(
  'fragment RefusalFields on ValidationError @_unmask { code fields { path } }',
);
type Refusal = ResultOf<typeof RefusalFields>;

const STALE = ['TOTAL_CHANGED', 'TERMS_CHANGED', 'OFFER_CHANGED', 'TOO_MANY_INSTALLMENTS', 'CARD_BLOCKED'];

export function jsonReply(body: unknown, headers: Record<string, string> = {}): Response {
  return Response.json(body, { headers: { 'Cache-Control': 'no-store', ...headers } });
}

function buyerProblems({ code, fields }: Refusal, locale: Locale): Record<string, string> {
  const { complaints, checkField } = FORM_WORDS[locale];
  const { email, name, phone, document, postalCode } = complaints;
  const specific: Record<string, string> = { email, name, phone, document, postalCode };
  const inputs = fields.flatMap(({ path }) => /^customer\.(?:address\.)?(\w+)$/.exec(path)?.[1] ?? []);
  return Object.fromEntries(
    inputs.map((input) => [
      input === 'address' ? 'postalCode' : input,
      code === 'BUYER_FIELD_REQUIRED' ? complaints.required : (specific[input] ?? checkField),
    ]),
  );
}

export function problemOf(refusal: Refusal, locale: Locale): Problem {
  const { code } = refusal;
  const message = explainRefusal(code, locale);
  if (code.startsWith('COUPON_')) return { fields: { couponCode: message } };
  const fields =
    code === 'INVALID_INPUT' || code === 'BUYER_FIELD_REQUIRED' ? buyerProblems(refusal, locale) : {};
  if (Object.keys(fields).length > 0) return { fields, stale: code === 'BUYER_FIELD_REQUIRED' };
  return { message, stale: STALE.includes(code), outage: code === 'CARD_TOKEN_REQUIRED' };
}

/** What a payment form does next, given the result of `pay`, `payOrder` or `changeCard`. */
export function answerOf(result: OrderStanding | Refusal, locale: Locale): Answer {
  if ('code' in result) return { problem: problemOf(result, locale) };
  const state = stateOf(result);
  if (state.name === 'challenge') return { challenge: challengeOf(result, state.challenge) };
  if (state.name !== 'declined' && state.name !== 'outage') return { next: nextPathOf(result) };
  const words = FORM_WORDS[locale];
  const outage = state.name === 'outage';
  const message = `${whyFailed(state.attempt, locale)} ${outage ? words.afterOutage : words.afterDecline}`;
  return { problem: { message, outage, declined: true } };
}
