import type { Account } from '../../accounts/account.ts';
import { AWAITS_PAYER, type ChargeTerms, type Method } from '../../accounts/charge.ts';
import { addDays, boletoLapse, brasiliaDate, DAY, endOfDay, SECOND } from '../../brazil/calendar.ts';
import { askIssuer } from '../../cards/issuer.ts';
import type { Call } from '../../wire/call.ts';
import { ok, type Reply } from '../../wire/reply.ts';
import { invalid } from './errors.ts';
import { intentView, lastError } from './intent-view.ts';
import type { Confirmation } from './params.ts';
import { usableMethod } from './payment-methods.ts';
import {
  type Intent,
  intents,
  type MethodType,
  type PaymentMethod,
  paymentMethods,
  seconds,
  stripeId,
} from './records.ts';

const METHODS: Record<MethodType, Method> = { card: 'CARD', pix: 'PIX', boleto: 'BOLETO' };
const LIMITS = { pix: { least: 50, most: 1_600_000 }, boleto: { least: 500, most: 4_999_999 } };

export function checkAmount(amount: number, least: number, most: number): void {
  if (amount < least)
    throw invalid(`Amount must be at least ${least} minor units.`, {
      code: 'amount_too_small',
      param: 'amount',
    });
  if (amount > most)
    throw invalid(`Amount must be no more than ${most} minor units.`, {
      code: 'amount_too_large',
      param: 'amount',
    });
}

/** The method that these parameters name or describe, checked against the intent. */
export function methodFor(account: Account, intent: Intent, params: Confirmation): PaymentMethod | undefined {
  const id = params.payment_method ?? intent.paymentMethod;
  const data = params.payment_method_data;
  let method: PaymentMethod | undefined;
  if (data)
    method = {
      id: stripeId('pm'),
      type: data.type,
      created: seconds(account.now()),
      billing: data.billing_details,
    };
  else if (id) method = usableMethod(account, id, intent.customer);
  if (!method) return undefined;
  if (!intent.types.includes(method.type)) {
    throw invalid(`The PaymentMethod provided (${method.type}) is not allowed for this intent.`, {
      param: 'payment_method',
    });
  }
  if (method.type !== 'card') {
    if (intent.currency !== 'brl')
      throw invalid(`${method.type} supports only the currency brl.`, { param: 'currency' });
    checkAmount(intent.amount, LIMITS[method.type].least, LIMITS[method.type].most);
  }
  return method;
}

function deadlineOf(account: Account, { options }: Intent, type: MethodType): Partial<ChargeTerms> {
  const now = account.now();
  if (type === 'card') return {};
  if (type === 'boleto') {
    const dueDate = addDays(brasiliaDate(now), options?.boleto?.expires_after_days ?? 3);
    return {
      dueDate,
      expiresAt: endOfDay(dueDate),
      timers: [{ at: boletoLapse(dueDate), change: 'expired' }],
    };
  }
  const { expires_at, expires_after_seconds = 14_400 } = options?.pix ?? {};
  const expiresAt = expires_at ? expires_at * SECOND : now + expires_after_seconds * SECOND;
  if (expiresAt < now + 10 * SECOND || expiresAt > now + 14 * DAY) {
    throw invalid('The expiry must lie between 10 seconds and 14 days ahead.', {
      param: 'payment_method_options[pix][expires_at]',
    });
  }
  return { expiresAt, timers: [{ at: expiresAt, change: 'expired' }] };
}

function checkUsage(intent: Intent, params: Confirmation): void {
  if (!intent.futureUsage) return;
  if (params.off_session) {
    throw invalid('You cannot confirm with `off_session=true` when `setup_future_usage` is also set.', {
      param: 'off_session',
    });
  }
  if (intent.options?.card?.stored_credential_usage) {
    throw invalid('`stored_credential_usage` cannot be combined with `setup_future_usage`.', {
      param: 'setup_future_usage',
    });
  }
}

/** Makes one attempt on an intent. A new intent is stored only here, so a refused one-step call leaves nothing. */
export function confirm(call: Call, unconfirmed: Intent, params: Confirmation): Reply {
  const { account } = call;
  const method = methodFor(account, unconfirmed, params);
  if (!method) {
    throw invalid('You cannot confirm this intent because it has no payment method.', {
      code: `${unconfirmed.object}_unexpected_state`,
    });
  }
  const { id, attempts } = unconfirmed;
  const attemptId = attempts.length === 0 ? id : `${id}x${attempts.length + 1}`;
  const intent: Intent = {
    ...unconfirmed,
    paymentMethod: method.id,
    futureUsage: params.setup_future_usage ?? unconfirmed.futureUsage,
    options: { ...unconfirmed.options, ...params.payment_method_options },
    returnUrl: params.return_url,
    usesSdk: params.use_stripe_sdk,
    attempts: [...attempts, attemptId],
  };
  checkUsage(intent, params);
  const isCheck = intent.object === 'setup_intent';
  const terms: ChargeTerms = {
    id: attemptId,
    parentId: id,
    method: METHODS[method.type],
    amount: intent.amount,
    currency: intent.currency.toUpperCase(),
    reference: Object.entries(intent.metadata).find(([key]) => /attempt|payment|reference/i.test(key))?.[1],
    card: method.card,
    isCheck,
    ...deadlineOf(account, intent, method.type),
  };

  const faults = call.strike(isCheck ? 'card-check' : 'charge', terms.method);
  const verdict = method.card
    ? askIssuer(account, method.card, {
        faults,
        isCheck,
        canChallenge: !params.off_session && !params.error_on_requires_action,
        wantsChallenge: ['any', 'challenge'].includes(intent.options?.card?.request_three_d_secure ?? ''),
        authenticated: method.setUp && params.off_session ? 'earlier' : undefined,
      })
    : AWAITS_PAYER;
  if (!method.used) paymentMethods(account).put(method.id, { ...method, used: true });
  intents(account).put(id, intent);
  const attempt = account.ledger.open(terms, verdict, faults);

  const view = intentView(account, intent, params.expand);
  if (attempt.status !== 'declined') return ok(view);
  return { status: 402, body: { error: { ...lastError(account, intent, attempt), [intent.object]: view } } };
}
