import type PrismaTypes from '@paggo/db/generated/pothos';
import { getDatamodel } from '@paggo/db/generated/pothos';
import {
  type BuyerActor,
  can,
  type MerchantActor,
  type Scope,
  type UserActor,
} from '@paggo/domain/accounts/actor';
import SchemaBuilder from '@pothos/core';
import ErrorsPlugin from '@pothos/plugin-errors';
import PrismaPlugin from '@pothos/plugin-prisma';
import RelayPlugin from '@pothos/plugin-relay';
import ScopeAuthPlugin from '@pothos/plugin-scope-auth';
import { GraphQLError } from 'graphql';
import type { Context } from './context.ts';

export interface SchemaTypes {
  Context: Context;
  PrismaTypes: PrismaTypes;
  DefaultFieldNullability: false;
  DefaultEdgesNullability: false;
  DefaultNodeNullability: false;
  Scalars: {
    ID: { Input: string; Output: string };
    DateTime: { Input: Date; Output: Date };
    MinorUnits: { Input: number; Output: number | bigint };
    WebhookPayload: { Input: never; Output: object };
  };
  /** `can` is a user or API key with that scope, `merchant` any user or key, `buyer` someone signed in to the portal. */
  AuthScopes: { can: Scope; merchant: boolean; user: boolean; buyer: boolean };
  AuthContexts: {
    can: Context & { actor: MerchantActor };
    merchant: Context & { actor: MerchantActor };
    user: Context & { actor: UserActor };
    buyer: Context & { actor: BuyerActor };
  };
}

export const PAGE_SIZE = { usual: 20, largest: 100 };

export const builder = new SchemaBuilder<SchemaTypes>({
  plugins: [ScopeAuthPlugin, ErrorsPlugin, RelayPlugin, PrismaPlugin],
  defaultFieldNullability: false,
  prisma: {
    client: ({ deps }) => deps.db,
    dmmf: getDatamodel(),
    defaultConnectionSize: PAGE_SIZE.usual,
    maxConnectionSize: PAGE_SIZE.largest,
  },
  errors: {
    directResult: true,
    defaultUnionOptions: {
      name: ({ fieldName }) => `${fieldName.charAt(0).toUpperCase()}${fieldName.slice(1)}Result`,
      description: 'What was asked for, or why not.',
    },
  },
  relay: {
    cursorType: 'String',
    nodeQueryOptions: false,
    nodesQueryOptions: false,
    nodesOnConnection: true,
    edgesFieldOptions: { nullable: false, description: 'The items, each with its cursor.' },
    nodeFieldOptions: { nullable: false, description: 'What the list holds.' },
    cursorFieldOptions: { description: 'Give it as `after` to go on from this item.' },
    pageInfoFieldOptions: { description: 'Where this page lies in the list.' },
    hasNextPageFieldOptions: { description: 'More items follow.' },
    hasPreviousPageFieldOptions: { description: 'More items come before.' },
    startCursorFieldOptions: { description: 'Give it as `before` for the previous page.' },
    endCursorFieldOptions: { description: 'Give it as `after` for the next page.' },
  },
  scopeAuth: {
    authScopes: ({ actor }) => ({
      can: (scope) => can(actor, scope),
      merchant: actor !== null && actor.kind !== 'buyer',
      user: actor?.kind === 'user',
      buyer: actor?.kind === 'buyer',
    }),
    unauthorizedError: (_parent, { actor }, { fieldName }) =>
      actor
        ? new GraphQLError(`You are not allowed to use ${fieldName}.`, { extensions: { code: 'FORBIDDEN' } })
        : new GraphQLError(`Using ${fieldName} needs a valid sign-in token or API key.`, {
            extensions: { code: 'UNAUTHENTICATED' },
          }),
  },
});

/** For fields that several input types share. */
export type InputFields = PothosSchemaTypes.InputFieldBuilder<
  typeof builder.$inferSchemaTypes,
  'InputObject'
>;

builder.queryType({
  description: 'Send a sign-in token or an API key as `Authorization: Bearer`, unless a field is public.',
});
builder.mutationType({
  description: 'An expected failure is a member of the result union, with a stable `code`.',
});
