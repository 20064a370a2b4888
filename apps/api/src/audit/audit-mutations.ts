import { doerOf, recordAudit } from '@paggo/domain/audit/record-audit';
import { Refusal } from '@paggo/domain/platform/refusal';
import { typeBrandKey } from '@pothos/core';
import { defaultFieldResolver, type GraphQLSchema } from 'graphql';
import { z } from 'zod';
import type { Context } from '../context.ts';
import { hasAuthScopes } from '../own-records.ts';

/** They come by the dozen, and decide nothing. */
const UNAUDITED = ['refreshSession', 'appendImportChunk'];

const anyRecord = z.record(z.string(), z.unknown()).catch({});

/** The errors plugin hides a refusal's class from `instanceof`, and brands it instead. */
function isRefusal(result: unknown): boolean {
  return Reflect.get(Object(result), typeBrandKey) === Refusal;
}

/** The record that the mutation gave, or else the first that its input names. */
function subjectOf(result: unknown, input: unknown): string | null {
  const named = Object.entries(anyRecord.parse(input)).find(([name]) => name.endsWith('Id'))?.[1];
  return [anyRecord.parse(result).id, named].find((id) => typeof id === 'string') ?? null;
}

/** Logs each guarded mutation that a user or key completes, so that a new one cannot be forgotten. No input is kept. */
export function auditMutations(schema: GraphQLSchema): GraphQLSchema {
  for (const field of Object.values(schema.getMutationType()?.getFields() ?? {})) {
    if (UNAUDITED.includes(field.name) || !hasAuthScopes(field)) continue;
    const resolve = field.resolve ?? defaultFieldResolver;
    field.resolve = async (root, args, context: Context, info) => {
      const result = await resolve(root, args, context, info);
      const { deps, actor, caller } = context;
      if (actor && actor.kind !== 'buyer' && !isRefusal(result)) {
        const subjectId = subjectOf(result, args.input);
        await recordAudit(deps, { ...doerOf(actor), action: field.name, subjectId, ip: caller.ip });
      }
      return result;
    };
  }
  return schema;
}
