import { type Actor, ownedBy } from '@paggo/domain/accounts/actor';
import { defaultFieldResolver, GraphQLError, type GraphQLSchema, isObjectType } from 'graphql';
import { z } from 'zod';
import type { Context } from './context.ts';

const guarded = z.object({ pothosOptions: z.object({ authScopes: z.unknown().refine(Boolean) }) });

export function hasAuthScopes({ extensions }: { extensions: unknown }): boolean {
  return guarded.safeParse(extensions).success;
}

interface Owned {
  id?: string;
  merchantId?: string;
  customerId?: string | null;
}

function isAnothers(record: Owned, typeName: string, actor: Actor): boolean {
  const own = ownedBy(actor);
  const customerId = typeName === 'Customer' ? record.id : record.customerId;
  if (record.merchantId && record.merchantId !== own.merchantId) return true;
  return Boolean(own.customerId && customerId && customerId !== own.customerId);
}

/**
 * Public operations give any merchant's products and orders, whoever is signed in. A scope must open the guarded
 * fields of the caller's own records only.
 */
export function keepScopesToOwnRecords(schema: GraphQLSchema): GraphQLSchema {
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    for (const field of Object.values(type.getFields())) {
      if (!hasAuthScopes(type) && !hasAuthScopes(field)) continue;
      const resolve = field.resolve ?? defaultFieldResolver;
      field.resolve = (record: Owned | undefined, args, context: Context, info) => {
        if (record && context.actor && isAnothers(record, type.name, context.actor))
          throw new GraphQLError(`You are not allowed to use ${field.name}.`, {
            extensions: { code: 'FORBIDDEN' },
          });
        return resolve(record, args, context, info);
      };
    }
  }
  return schema;
}
