import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { cardEntrySchema } from '../cards/card.ts';
import type { Outbox } from '../webhooks/outbox.ts';
import { problem } from '../wire/reply.ts';
import type { Account } from './account.ts';
import type { Accounts } from './accounts.ts';
import { type Charge, refundableOf, refundedOf } from './charge.ts';
import { faultSchema } from './faults.ts';

const accountSchema = z.object({
  gateway: z.string(),
  clockId: z.string().min(1),
  webhookUrl: z.url({ protocol: /^https?$/ }).optional(),
});
const clockSchema = z.object({
  now: z.union([z.iso.datetime({ offset: true }), z.number()]).pipe(z.coerce.date()),
});
const refundSchema = z.object({ amount: z.number().int().positive().optional() });
const disputeSchema = z.object({ outcome: z.enum(['won', 'lost']).optional() });
const challengeSchema = z.object({ ok: z.boolean() });

type ChargeAction = (account: Account, charge: Charge, body: unknown) => Charge;

function summaryOf(charge: Charge): object {
  const { id, method, amount, currency, status, reference, dispute } = charge;
  return {
    id,
    method,
    amount,
    currency,
    status,
    refunded: refundedOf(charge),
    reference,
    dispute: dispute?.status,
  };
}

const CHARGE_ACTIONS: Record<string, ChargeAction> = {
  pay(account, charge) {
    if (charge.awaits === 'challenge')
      throw problem(409, 'This charge awaits 3-D Secure. Use /authenticate.');
    if (charge.status !== 'pending' && !account.simulator.takesLatePayment?.(charge)) {
      throw problem(
        409,
        `This charge is ${charge.expired ? 'expired' : charge.status}, so it cannot be paid.`,
      );
    }
    return account.ledger.settle(charge, { status: 'paid' }, account.faults.strikeWebhooks('charge'));
  },

  authenticate(account, charge, body) {
    const { ok } = challengeSchema.parse(body);
    if (charge.awaits !== 'challenge') throw problem(409, 'This charge has no open 3-D Secure challenge.');
    return account.ledger.endChallenge(charge, ok);
  },

  refund(account, charge, body) {
    const left = refundableOf(charge);
    const { amount = left } = refundSchema.parse(body);
    if (left === 0 || amount > left) throw problem(409, `This charge has ${left} left to refund.`);
    return account.ledger.refund(charge, amount, account.faults.strikeWebhooks('refund')).charge;
  },

  dispute(account, charge, body) {
    const { outcome } = disputeSchema.parse(body);
    if (charge.dispute && charge.dispute.status !== 'open') {
      throw problem(409, `This charge's dispute is already ${charge.dispute.status}.`);
    }
    if (!charge.dispute && refundableOf(charge) === 0)
      throw problem(409, 'This charge holds no money to dispute.');
    return account.ledger.dispute(charge, outcome);
  },
};

export function serveControls(server: FastifyInstance, accounts: Accounts, outbox: Outbox): void {
  type Route = { Params: { id: string; charge: string } };
  const current = (id: string): Account => {
    const account = accounts.require(id);
    account.catchUp();
    return account;
  };

  server.put<Route>('/clocks/:id', ({ params, body }) => {
    const { now } = clockSchema.parse(body);
    accounts.setClock(params.id, now.getTime());
    return { now };
  });

  server.put<Route>('/accounts/:id', async ({ params, body }) => {
    const account = await accounts.put({ ...accountSchema.parse(body), id: params.id });
    return { credentials: account.record.credentials };
  });

  server.post<Route>('/accounts/:id/tokens', ({ params, body }) => {
    const account = current(params.id);
    const minted = account.simulator.tokenize(account, cardEntrySchema.parse(body));
    if (!minted) throw problem(400, 'The card number is incorrect: its check digit does not hold.');
    return { token: minted.token, brand: minted.brand };
  });

  server.get<Route>('/accounts/:id/faults', ({ params }) => current(params.id).faults.list());

  server.post<Route>('/accounts/:id/faults', ({ params, body }) => {
    const { faults } = current(params.id);
    faults.set(faultSchema.parse(body));
    return faults.list();
  });

  server.get<Route>('/accounts/:id/charges', ({ params }) => current(params.id).ledger.list().map(summaryOf));

  for (const [name, act] of Object.entries(CHARGE_ACTIONS)) {
    server.post<Route>(`/accounts/:id/charges/:charge/${name}`, async ({ params, body }) => {
      const account = current(params.id);
      const charge = account.ledger.find(params.charge);
      if (!charge) throw problem(404, `Account ${params.id} has no charge ${params.charge}.`);
      const changed = act(account, charge, body ?? {});
      await outbox.sendFresh(account.id);
      return summaryOf(changed);
    });
  }
}
