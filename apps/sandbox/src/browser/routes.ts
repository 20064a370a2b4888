import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { Accounts } from '../accounts/accounts.ts';
import { cardEntrySchema } from '../cards/card.ts';
import { problem } from '../wire/reply.ts';
import { challengePage } from './challenge-page.ts';
import { FIELD_PAGE } from './field-frame.ts';
import type { TokenAnswer } from './hosted-fields.ts';

const HTML = 'text/html; charset=utf-8';

const tokenSchema = z.object({ gateway: z.string(), publicKey: z.string(), card: cardEntrySchema });
const challengeSchema = z.object({ account: z.string(), charge: z.string() });

/** The frames that the gateways' stand-in scripts open. */
export function serveBrowserPages(server: FastifyInstance, accounts: Accounts): void {
  server.get('/browser/field', (_, reply) => reply.type(HTML).send(FIELD_PAGE));

  server.post('/browser/tokens', ({ body }): TokenAnswer => {
    const { gateway, publicKey, card } = tokenSchema.parse(body);
    const account =
      accounts.withCredential(gateway, 'publicKey', publicKey) ??
      accounts.withCredential(gateway, 'publishableKey', publicKey);
    if (!account) throw problem(401, `No simulated ${gateway} account has this public key.`);
    if (account.faults.isStanding('outage')) throw problem(503, 'This account has an outage.');
    const token = account.simulator.tokenize(account, card);
    return token ? { object: token.object } : { flaw: 'number' };
  });

  server.get('/browser/challenge', ({ query }, reply) => {
    const { account, charge: id } = challengeSchema.parse(query);
    const charge = accounts.require(account).ledger.get(id);
    if (!charge?.card) throw problem(404, `There is no card charge ${id}.`);
    return reply.type(HTML).send(challengePage(charge));
  });
}
