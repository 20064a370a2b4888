import { GATEWAYS, PAYMENT_METHODS } from '@paggo/core/vocabulary';
import type { GatewayAccount, Prisma, Tx } from '@paggo/db';
import { z } from 'zod';
import { type MerchantActor, ownedBy } from '../accounts/actor.ts';
import { change } from '../platform/change.ts';
import { merchantNow } from '../platform/clock.ts';
import type { Deps } from '../platform/deps.ts';
import { newId } from '../platform/ids.ts';
import { id, optional, parseInput } from '../platform/input.ts';
import { patched } from '../platform/patch.ts';
import type { Limit } from '../platform/rate-limiter.ts';
import { notFound, Refusal, refuseField } from '../platform/refusal.ts';
import { accountUse, generateCredentials, typedCredentials, withTypedCredentials } from './account-input.ts';
import { adapterFor, configOf } from './connection.ts';

const MAX_ACCOUNTS = 50;
const CONNECTION_TESTS: Limit = { name: 'gateway-test', times: 30, seconds: 60 };

export const BY_PRIORITY = [
  { priority: 'asc' },
  { id: 'asc' },
] satisfies Prisma.GatewayAccountOrderByWithRelationInput[];

/** An account, with the webhook credentials that were just made for it. They are never shown again. */
export interface AccountWithNewCredentials {
  account: GatewayAccount;
  generated: Record<string, string>;
}

/** The priority of one more account, which goes last. */
export async function placeForAccount(deps: Deps, merchantId: string): Promise<number> {
  const { _max, _count } = await deps.db.gatewayAccount.aggregate({
    where: { merchantId, removedAt: null },
    _max: { priority: true },
    _count: true,
  });
  if (_count >= MAX_ACCOUNTS)
    throw new Refusal(
      'TOO_MANY_GATEWAY_ACCOUNTS',
      `There can be ${MAX_ACCOUNTS} accounts. Remove one first.`,
    );
  return (_max.priority ?? 0) + 1;
}

export async function findAccount(tx: Tx, actor: MerchantActor, raw: unknown): Promise<GatewayAccount> {
  const { gatewayAccountId } = parseInput(z.object({ gatewayAccountId: id }), raw);
  const account = await tx.gatewayAccount.findUnique({
    where: { id: gatewayAccountId, removedAt: null, ...ownedBy(actor) },
  });
  if (!account) throw notFound('gatewayAccountId', 'gateway account');
  return account;
}

async function editAccount(
  deps: Deps,
  actor: MerchantActor,
  raw: unknown,
  edit: (account: GatewayAccount, tx: Tx) => Promise<Prisma.GatewayAccountUpdateInput>,
): Promise<GatewayAccount> {
  const { id } = await findAccount(deps.db, actor, raw);
  return change(deps, actor.merchant, async ({ tx }) => {
    await tx.$executeRaw`SELECT FROM gateway_accounts WHERE id = ${id} FOR NO KEY UPDATE`;
    return tx.gatewayAccount.update({
      where: { id },
      data: await edit(await findAccount(tx, actor, raw), tx),
    });
  });
}

const addInput = z.object({ gateway: z.enum(GATEWAYS), credentials: typedCredentials });

/** A live installation takes live keys, and a sandbox the gateway's test keys. */
export async function addAccount(
  deps: Deps,
  { merchant }: MerchantActor,
  raw: unknown,
): Promise<AccountWithNewCredentials> {
  const { gateway, credentials: typed } = parseInput(addInput, raw);
  const definition = deps.gateways[gateway];
  const live = deps.site.mode === 'live';
  const generated = generateCredentials(definition);
  const usual = { name: definition.name, enabled: true, priority: await placeForAccount(deps, merchant.id) };
  const use = accountUse(definition, patched(usual, raw));
  const credentials = withTypedCredentials(definition, generated, typed, live);
  const account = await deps.db.gatewayAccount.create({
    data: {
      ...use,
      id: newId('gwa'),
      merchantId: merchant.id,
      gateway,
      environment: live ? 'LIVE' : 'TEST',
      credentials: deps.vault.seal(JSON.stringify(credentials)),
      createdAt: merchantNow(deps, merchant),
    },
  });
  return { account, generated };
}

const updateInput = z.object({ credentials: typedCredentials, switches: optional(z.array(z.string())) });

export function updateAccount(deps: Deps, actor: MerchantActor, raw: unknown): Promise<GatewayAccount> {
  const { credentials: typed, switches } = parseInput(updateInput, raw);
  return editAccount(deps, actor, raw, async (account) => {
    const definition = deps.gateways[account.gateway];
    // A switch brings its method with it, or takes it away, unless the request lists the methods itself.
    const before = definition.capabilities(account.switches).methods;
    const after = definition.capabilities(switches ?? account.switches).methods;
    const kept = PAYMENT_METHODS.filter(
      (method) => after[method] && (!before[method] || account.methods.includes(method)),
    );
    const use = accountUse(definition, patched({ ...account, methods: kept }, raw));
    if (!typed?.length) return use;
    const { credentials, live } = configOf(deps, account);
    const replaced = withTypedCredentials(definition, credentials, typed, live);
    return { ...use, credentials: deps.vault.seal(JSON.stringify(replaced)) };
  });
}

export async function renewWebhookCredentials(
  deps: Deps,
  actor: MerchantActor,
  raw: unknown,
): Promise<AccountWithNewCredentials> {
  const { gateway, environment } = await findAccount(deps.db, actor, raw);
  const generated = generateCredentials(deps.gateways[gateway]);
  if (environment === 'SIMULATOR' || Object.keys(generated).length === 0)
    throw new Refusal('NOTHING_TO_RENEW', "This account's webhook credentials are made by its gateway.");
  const account = await editAccount(deps, actor, raw, async (present) => ({
    credentials: deps.vault.seal(JSON.stringify({ ...configOf(deps, present).credentials, ...generated })),
  }));
  return { account, generated };
}

/** Running subscriptions whose card no other account in use holds. */
export function countDependents(
  tx: Tx,
  { id, merchantId }: Pick<GatewayAccount, 'id' | 'merchantId'>,
): Promise<number> {
  return tx.subscription.count({
    where: {
      merchantId,
      method: 'CARD',
      endedAt: null,
      savedCard: {
        tokens: {
          some: { gatewayAccountId: id },
          none: { gatewayAccount: { id: { not: id }, enabled: true, removedAt: null } },
        },
      },
    },
  });
}

/** Its credentials are kept, since its old payments can still be settled and refunded. */
export function removeAccount(deps: Deps, actor: MerchantActor, raw: unknown): Promise<GatewayAccount> {
  const { force } = parseInput(z.object({ force: optional(z.boolean()) }), raw);
  return editAccount(deps, actor, raw, async (account, tx) => {
    const dependents = force ? 0 : await countDependents(tx, account);
    if (dependents > 0)
      throw new Refusal(
        'SUBSCRIPTIONS_DEPEND',
        `Only this account can charge the cards of ${dependents} running subscription(s). Send force to remove it all the same.`,
      );
    return { removedAt: merchantNow(deps, actor.merchant), enabled: false };
  });
}

const orderInput = z.object({ gatewayAccountIds: z.array(id) });

export function reorderAccounts(deps: Deps, actor: MerchantActor, raw: unknown): Promise<GatewayAccount[]> {
  const { gatewayAccountIds: ids } = parseInput(orderInput, raw);
  const where = { ...ownedBy(actor), removedAt: null };
  return change(deps, actor.merchant, async ({ tx }) => {
    const accounts = await tx.gatewayAccount.findMany({
      where,
      select: { id: true },
      orderBy: { id: 'asc' },
    });
    if (accounts.length !== ids.length || accounts.some(({ id }) => !ids.includes(id)))
      throw refuseField('LIST_OUTDATED', 'gatewayAccountIds', 'List each of your accounts once.');
    for (const { id } of accounts)
      await tx.gatewayAccount.updateMany({ where: { id }, data: { priority: ids.indexOf(id) + 1 } });
    return tx.gatewayAccount.findMany({ where, orderBy: BY_PRIORITY });
  });
}

export async function testAccount(deps: Deps, actor: MerchantActor, raw: unknown): Promise<GatewayAccount> {
  const account = await findAccount(deps.db, actor, raw);
  await deps.limiter.take(CONNECTION_TESTS, actor.merchant.id);
  const result = await adapterFor(deps, account).testConnection();
  if (result.kind === 'ok') return account;
  throw new Refusal(
    result.cause === 'credentials' ? 'CREDENTIALS_REFUSED' : 'GATEWAY_UNAVAILABLE',
    result.message,
  );
}
