import type { Attempt, ChargeRequest, Outcome, SaveCardRequest } from '../port.ts';
import { orRefusal, Refusal } from '../shared/fault.ts';
import { asOutcome } from '../shared/outcomes.ts';
import type { StripeCall } from './client.ts';
import { declineOfRefusal, isMissingCustomer } from './declines.ts';
import { type Expected, findingOf } from './findings.ts';
import { confirmParams, customerParams, paymentIntentParams, setupIntentParams } from './requests.ts';
import { type Intent, identified, paymentIntent, setupIntent } from './wire.ts';

/** An intent that exists and is not yet confirmed, so it has taken nothing. */
interface Draft {
  intent: { id: string } | Refusal;
  customer: string | undefined;
}

/** A customer that was deleted in Stripe's dashboard is made anew. */
async function draftForBuyer(
  call: StripeCall,
  attempt: Attempt,
  draft: (customer: string) => Promise<Draft>,
): Promise<Draft> {
  const known = attempt.buyer.gatewayCustomerId;
  if (known) {
    const drafted = await draft(known);
    if (!(drafted.intent instanceof Refusal && isMissingCustomer(drafted.intent))) return drafted;
  }
  const key = `${attempt.paymentId}-customer`;
  const customer = await call(
    identified,
    (stripe, options) => stripe.customers.create(customerParams(attempt), options),
    key,
  );
  return draft(customer.id);
}

async function confirm(
  attempt: Attempt,
  { intent, customer }: Draft,
  expected: Expected,
  send: (id: string, key: string) => Promise<Intent>,
): Promise<Outcome> {
  if (intent instanceof Refusal) return declineOfRefusal(intent, null);
  await attempt.checkpoint({ gatewayId: intent.id, gatewayCustomerId: customer });
  const confirmed = await orRefusal(send(intent.id, attempt.paymentId));
  return confirmed instanceof Refusal
    ? declineOfRefusal(confirmed, intent.id)
    : asOutcome(findingOf(confirmed, expected));
}

function draftKey({ paymentId }: Attempt, customer: string | undefined): string {
  return `${paymentId}-draft-${customer ?? 'guest'}`;
}

export async function charge(call: StripeCall, request: ChargeRequest): Promise<Outcome> {
  const { pay } = request;
  const draft = async (customer: string | undefined): Promise<Draft> => {
    const params = paymentIntentParams(request, customer);
    const created = call(
      identified,
      (stripe, options) => stripe.paymentIntents.create(params, options),
      draftKey(request, customer),
    );
    return { intent: await orRefusal(created), customer };
  };
  const save = pay.method === 'CARD' && pay.save && pay.card.kind === 'new';
  const owner = pay.method === 'CARD' && pay.card.kind === 'stored' ? pay.card.customerId : null;
  const drafted = save ? await draftForBuyer(call, request, draft) : await draft(owner ?? undefined);
  return confirm(request, drafted, { method: pay.method, amount: request.amount, save }, (id, key) =>
    call(
      paymentIntent,
      (stripe, options) => stripe.paymentIntents.confirm(id, confirmParams(request), options),
      key,
    ),
  );
}

export async function saveCard(call: StripeCall, request: SaveCardRequest): Promise<Outcome> {
  const drafted = await draftForBuyer(call, request, async (customer) => {
    const params = setupIntentParams(request, customer);
    const created = call(
      identified,
      (stripe, options) => stripe.setupIntents.create(params, options),
      draftKey(request, customer),
    );
    return { intent: await orRefusal(created), customer };
  });
  const params = { expand: ['payment_method'], use_stripe_sdk: true, return_url: request.returnUrl };
  return confirm(
    request,
    drafted,
    { method: 'CARD', amount: { amount: 0, currency: request.currency }, save: true },
    (id, key) =>
      call(setupIntent, (stripe, options) => stripe.setupIntents.confirm(id, params, options), key),
  );
}
