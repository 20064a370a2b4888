import type { AccountConfig, Attempt, GatewayAdapter, Outcome, Unavailable, Unknown } from '../port.ts';
import { GatewayFault, Refusal, unavailable, unknown } from './fault.ts';

/** An adapter whose methods throw a `GatewayFault` when a call fails. */
export interface GatewayCalls extends Omit<GatewayAdapter, 'testConnection'> {
  /** A read that only good credentials can make. */
  probe(): Promise<unknown>;
}

const CARD_NUMBER = /\b\d(?:[ -]?\d){12,18}\b/g;
const SHORTEST_SECRET = 8;
const LONGEST_MESSAGE = 500;

/** Gateways quote what they were sent. */
function redact(message: string, account: AccountConfig): string {
  return Object.values(account.credentials)
    .filter((secret) => secret.length >= SHORTEST_SECRET)
    .reduce((text, secret) => text.replaceAll(secret, '[hidden]'), message)
    .replace(CARD_NUMBER, '[hidden]')
    .slice(0, LONGEST_MESSAGE);
}

function certainly({ outcome }: GatewayFault): Unavailable {
  return outcome.kind === 'unknown' ? unavailable('outage', outcome.message) : outcome;
}

/** A failed read says nothing about the payment, however it failed. */
function inDoubt(fault: GatewayFault): Unknown {
  return unknown(fault.message);
}

/** The one place that decides what a failed call means for the money. */
export function answering(account: AccountConfig, calls: GatewayCalls): GatewayAdapter {
  async function answer<T, F extends { message: string }>(
    call: Promise<T>,
    meaning: (fault: GatewayFault) => F,
  ): Promise<T | F> {
    try {
      return await call;
    } catch (error) {
      if (!(error instanceof GatewayFault)) throw error;
      const failure = meaning(error);
      return { ...failure, message: redact(failure.message, account) };
    }
  }

  function attempt<R extends Attempt>(request: R, call: (request: R) => Promise<Outcome>): Promise<Outcome> {
    let mayHaveCharged = false;
    const checkpoint: Attempt['checkpoint'] = async (state) => {
      await request.checkpoint(state);
      mayHaveCharged = true;
    };
    return answer(call({ ...request, checkpoint }), (fault) =>
      mayHaveCharged ? fault.outcome : certainly(fault),
    );
  }

  const { listPayments, paymentIdOf } = calls;
  return {
    charge: (request) => attempt(request, calls.charge),
    saveCard: (request) => attempt(request, calls.saveCard),
    lookUp: (payment) => answer(calls.lookUp(payment), inDoubt),
    resolve: (payment) => answer(calls.resolve(payment), inDoubt),
    cancel: (payment) => answer(calls.cancel(payment), inDoubt),
    refund: (request) =>
      answer(calls.refund(request), (fault) =>
        fault instanceof Refusal ? { kind: 'failed' as const, message: fault.message } : fault.outcome,
      ),
    lookUpRefund: (request) => answer(calls.lookUpRefund(request), inDoubt),
    listPayments: listPayments && ((span) => answer(listPayments(span), inDoubt)),
    readWebhook: calls.readWebhook,
    paymentIdOf: paymentIdOf && ((gatewayId) => answer(paymentIdOf(gatewayId), inDoubt)),
    testConnection: () =>
      answer(
        calls.probe().then(() => ({ kind: 'ok' as const })),
        certainly,
      ),
    browserSession: calls.browserSession,
  };
}
