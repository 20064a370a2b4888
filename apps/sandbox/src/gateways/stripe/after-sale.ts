import { z } from 'zod';
import type { Account } from '../../accounts/account.ts';
import { type Charge, isChargedBack, refundableOf } from '../../accounts/charge.ts';
import { DAY } from '../../brazil/calendar.ts';
import type { Call } from '../../wire/call.ts';
import { ok, type Reply } from '../../wire/reply.ts';
import type { Route } from '../../wire/simulator.ts';
import { found, invalid } from './errors.ts';
import { between, expandable, listing, metadata, queryOf } from './params.ts';
import { intents, latestAttempt } from './records.ts';
import { attemptIdOf, chargeView, disputeView, type Listed, listView, refundView } from './views.ts';

const PIX_REFUND_WINDOW = 90 * DAY;

const target = z.object({ payment_intent: z.string().optional(), charge: z.string().optional() });
const targetListing = listing.extend(target.shape);
const refundSchema = expandable.extend({
  ...target.shape,
  amount: between(1, 99_999_999).optional(),
  reason: z.enum(['duplicate', 'fraudulent', 'requested_by_customer']).optional(),
  metadata,
});

function chargesOf(account: Account, { payment_intent, charge }: z.infer<typeof target>): Charge[] {
  if (charge) return [found(account.ledger.get(attemptIdOf(charge)), 'charge', charge, 'charge')];
  if (!payment_intent) return account.ledger.list();
  const attempt = latestAttempt(
    account,
    found(intents(account).get(payment_intent), 'payment_intent', payment_intent, 'payment_intent'),
  );
  return attempt ? [attempt] : [];
}

function createRefund(call: Call): Reply {
  const { account } = call;
  const body = call.body(refundSchema);
  if (!body.payment_intent && !body.charge)
    throw invalid('One of `payment_intent` or `charge` is required.', { code: 'parameter_missing' });
  const [charge] = chargesOf(account, body);
  if (!charge?.paidAt) throw invalid('This PaymentIntent does not have a successful charge to refund.');
  if (charge.method === 'BOLETO')
    throw invalid('Boleto payments cannot be refunded.', { code: 'charge_not_refundable' });
  if (charge.method === 'PIX' && account.now() > charge.paidAt + PIX_REFUND_WINDOW) {
    throw invalid('A Pix payment can be refunded for 90 days only.', { code: 'charge_not_refundable' });
  }
  if (isChargedBack(charge))
    throw invalid('This charge has been charged back; cannot issue a refund.', { code: 'charge_disputed' });
  const left = refundableOf(charge);
  if (left === 0)
    throw invalid('This charge has already been refunded.', { code: 'charge_already_refunded' });
  const { amount = left, reason } = body;
  if (amount > left)
    throw invalid(`Refund amount (${amount}) is greater than the unrefunded amount (${left}).`, {
      param: 'amount',
    });
  const faults = call.strikeRefund(
    charge.method,
    invalid('Your balance is too low for this refund.', { code: 'balance_insufficient' }),
  );
  const { refund } = account.ledger.refund(charge, amount, faults, {
    ...body.metadata,
    ...(reason && { ':reason': reason }),
  });
  return ok(refundView(charge, refund));
}

function readingRoutes(kind: string, viewsOf: (charge: Charge) => Listed[]): Route[] {
  const list = (call: Call): Reply => {
    const query = queryOf(call, targetListing);
    return ok(listView(chargesOf(call.account, query).flatMap(viewsOf), query));
  };
  const read = ({ account, request }: Call): Reply =>
    ok(
      found(
        account.ledger
          .list()
          .flatMap(viewsOf)
          .find(({ id }) => id === request.id),
        kind,
        request.id,
      ),
    );
  return [
    { method: 'GET', path: `/v1/${kind}s`, handle: list },
    { method: 'GET', path: `/v1/${kind}s/:id`, handle: read },
  ];
}

function readCharge(call: Call): Reply {
  const { account, request } = call;
  const charge = found(account.ledger.get(attemptIdOf(request.id)), 'charge', request.id);
  return ok(chargeView(account, charge, queryOf(call, expandable).expand));
}

export const afterSaleRoutes: Route[] = [
  { method: 'GET', path: '/v1/charges/:id', handle: readCharge },
  { method: 'POST', path: '/v1/refunds', handle: createRefund },
  ...readingRoutes('refund', (charge) => charge.refunds.map((refund) => refundView(charge, refund))),
  ...readingRoutes('dispute', (charge) => (charge.dispute ? [disputeView(charge, charge.dispute)] : [])),
];
