import type { Account } from '../../accounts/account.ts';
import type { Charge } from '../../accounts/charge.ts';
import { boletoOf } from '../../brazil/boleto.ts';
import { documentUrl } from '../../brazil/documents.ts';
import { pixCode } from '../../brazil/pix.ts';
import { challengeUrl } from '../../browser/challenge-url.ts';
import { AUTHENTICATION_FAILED, cardError } from './declines.ts';
import { type Intent, latestAttempt, paymentMethods, seconds } from './records.ts';
import { chargeIdOf, chargeView, methodView } from './views.ts';

export function statusOf(intent: Intent, attempt: Charge | undefined): string {
  if (intent.canceledAt) return 'canceled';
  if (!attempt) return intent.paymentMethod ? 'requires_confirmation' : 'requires_payment_method';
  if (attempt.status === 'paid') return 'succeeded';
  return attempt.status === 'pending' ? 'requires_action' : 'requires_payment_method';
}

function nextAction(account: Account, intent: Intent, attempt: Charge): object {
  const expires_at = seconds(attempt.expiresAt ?? 0);
  if (attempt.method === 'PIX') {
    const image = documentUrl(account, attempt, 'pix.png');
    const images = { image_url_png: image, image_url_svg: documentUrl(account, attempt, 'pix.svg') };
    const code = { data: pixCode(attempt), ...images, hosted_instructions_url: image, expires_at };
    return { type: 'pix_display_qr_code', pix_display_qr_code: code };
  }
  if (attempt.method === 'BOLETO') {
    const pdf = documentUrl(account, attempt, 'boleto.pdf');
    const details = { number: boletoOf(attempt).line, pdf, hosted_voucher_url: pdf, expires_at };
    return { type: 'boleto_display_details', boleto_display_details: details };
  }
  if (intent.usesSdk || !intent.returnUrl) return { type: 'use_stripe_sdk', use_stripe_sdk: {} };
  const url = challengeUrl(account, attempt, intent.returnUrl);
  return { type: 'redirect_to_url', redirect_to_url: { url, return_url: intent.returnUrl } };
}

/** Stripe makes no charge for an attempt that never reached the bank. */
function reachedBank(attempt: Charge): boolean {
  return (
    attempt.status === 'paid' ||
    (attempt.decline !== undefined && attempt.decline.code !== AUTHENTICATION_FAILED)
  );
}

export function lastError(account: Account, intent: Intent, attempt: Charge | undefined): object | null {
  if (!attempt || intent.canceledAt) return null;
  if (attempt.expired) {
    return {
      type: 'invalid_request_error',
      code: 'payment_intent_payment_attempt_expired',
      message: 'The payment attempt expired.',
    };
  }
  if (!attempt.decline) return null;
  const method = paymentMethods(account).get(intent.paymentMethod ?? '');
  return {
    ...cardError(attempt.decline, intent.object),
    charge: reachedBank(attempt) && !attempt.isCheck ? chargeIdOf(attempt) : undefined,
    payment_method: method && methodView(account, method),
  };
}

function latestCharge(
  account: Account,
  attempt: Charge | undefined,
  expand: string[],
): object | string | null {
  if (!attempt || !reachedBank(attempt)) return null;
  const within = expand
    .filter((path) => path.startsWith('latest_charge'))
    .map((path) => path.replace('latest_charge.', ''));
  return within.length > 0 ? chargeView(account, attempt, within) : chargeIdOf(attempt);
}

export function intentView(account: Account, intent: Intent, expand: string[] = []): object {
  const attempt = latestAttempt(account, intent);
  const error = lastError(account, intent, attempt);
  const method = error ? undefined : paymentMethods(account).get(intent.paymentMethod ?? '');
  const common = {
    id: intent.id,
    object: intent.object,
    status: statusOf(intent, attempt),
    client_secret: intent.clientSecret,
    created: intent.created,
    customer: intent.customer ?? null,
    description: intent.description ?? null,
    metadata: intent.metadata,
    payment_method:
      method && expand.includes('payment_method') ? methodView(account, method) : (method?.id ?? null),
    payment_method_options: intent.options ?? {},
    payment_method_types: intent.types,
    next_action: attempt?.status === 'pending' ? nextAction(account, intent, attempt) : null,
    cancellation_reason: intent.cancellationReason ?? null,
    livemode: false,
  };
  if (intent.object === 'setup_intent')
    return { ...common, usage: intent.futureUsage, last_setup_error: error };
  return {
    ...common,
    amount: intent.amount,
    amount_received: attempt?.status === 'paid' ? intent.amount : 0,
    currency: intent.currency,
    capture_method: 'automatic',
    setup_future_usage: intent.futureUsage ?? null,
    canceled_at: intent.canceledAt ?? null,
    last_payment_error: error,
    latest_charge: latestCharge(account, attempt, expand),
  };
}
