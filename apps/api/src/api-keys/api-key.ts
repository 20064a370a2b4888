import { ownedBy } from '@paggo/domain/accounts/actor';
import { type CreatedApiKey, createApiKey } from '@paggo/domain/api-keys/create-api-key';
import { scopesOf } from '@paggo/domain/api-keys/key-actor';
import { revokeApiKey } from '@paggo/domain/api-keys/revoke-api-key';
import { builder } from '../builder.ts';
import { actorOf } from '../context.ts';
import { refusals } from '../types/errors.ts';

const ApiKey = builder.prismaObject('ApiKey', {
  description: "A program's way in. Only a hash of its token is stored. Its dates are real time.",
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Its id.' }),
    name: t.exposeString('name', { description: 'What it is for.' }),
    hint: t.exposeString('hint', { description: "Its token's last four characters." }),
    scopes: t.stringList({ description: 'What it may do, such as `orders:read`.', resolve: scopesOf }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was made.' }),
    lastUsedAt: t.expose('lastUsedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'To the minute. Null if it was never used.',
    }),
    revokedAt: t.expose('revokedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'Null while it works.',
    }),
  }),
});

const CreatedApiKeyType = builder.objectRef<CreatedApiKey>('CreatedApiKey').implement({
  description: 'A new API key, with the only copy of its token.',
  fields: (t) => ({
    apiKey: t.expose('apiKey', { type: ApiKey, description: 'What is stored.' }),
    token: t.exposeString('token', {
      description: 'Send it as `Authorization: Bearer`. It is not shown again.',
    }),
  }),
});

const CreateApiKeyInput = builder.inputType('CreateApiKeyInput', {
  fields: (t) => ({
    name: t.string({ required: true, description: 'What it is for.' }),
    scopes: t.stringList({
      required: true,
      description: 'From `apiScopes`, and only those that the caller has.',
    }),
  }),
});

const RevokeApiKeyInput = builder.inputType('RevokeApiKeyInput', {
  fields: (t) => ({ apiKeyId: t.id({ required: true, description: 'The key to revoke.' }) }),
});

builder.queryFields((t) => ({
  apiKeys: t.prismaConnection(
    {
      authScopes: { can: 'team:read' },
      description: 'Newest first, with revoked ones.',
      type: ApiKey,
      cursor: 'id',
      resolve: (query, _root, _args, context) =>
        context.deps.db.apiKey.findMany({
          ...query,
          where: ownedBy(actorOf(context)),
          orderBy: { id: 'desc' },
        }),
    },
    { name: 'ApiKeyConnection', description: 'A page of API keys.' },
    { name: 'ApiKeyEdge' },
  ),
  apiScopes: t.withAuth({ merchant: true }).stringList({
    description: 'The scopes that the caller has.',
    resolve: (_root, _args, { actor }) => actor.scopes,
  }),
}));

builder.mutationFields((t) => ({
  createApiKey: t.withAuth({ can: 'team:write' }).field({
    description: 'Makes an API key, and shows its token this once.',
    type: CreatedApiKeyType,
    errors: refusals,
    args: { input: t.arg({ type: CreateApiKeyInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => createApiKey(deps, actor, input),
  }),
  revokeApiKey: t.withAuth({ can: 'team:write' }).field({
    description: 'Stops a key from working, at once and for good.',
    type: ApiKey,
    errors: refusals,
    args: { input: t.arg({ type: RevokeApiKeyInput, required: true }) },
    resolve: (_root, { input }, { deps, actor }) => revokeApiKey(deps, actor, input),
  }),
}));
