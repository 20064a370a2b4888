import { doerOf, recordAudit } from '@paggo/domain/audit/record-audit';
import { Refusal } from '@paggo/domain/platform/refusal';
import { defaultFieldResolver, type GraphQLSchema } from 'graphql';
import { z } from 'zod';
import type { Context } from '../context.ts';

const UNAUDITED = ['refreshSession'];

const guarded = z.object({ pothosOptions: z.object({ authScopes: z.object({}) }) });
const anyRecord = z.record(z.string(), z.unknown()).catch({});

/** The record that the mutation gave, or else the first that its input names. */
function subjectOf(result: unknown, input: unknown): string | null {
  const named = Object.entries(anyRecord.parse(input)).find(([name]) => name.endsWith('Id'))?.[1];
  return [anyRecord.parse(result).id, named].find((id) => typeof id === 'string') ?? null;
}

/** Logs each guarded mutation that a user or key completes, so that a new one cannot be forgotten. No input is kept. */
export function auditMutations(schema: GraphQLSchema): GraphQLSchema {
  for (const field of Object.values(schema.getMutationType()?.getFields() ?? {})) {
    if (UNAUDITED.includes(field.name) || !guarded.safeParse(field.extensions).success) continue;
    const resolve = field.resolve ?? defaultFieldResolver;
    field.resolve = async (root, args, context: Context, info) => {
      const result = await resolve(root, args, context, info);
      const { deps, actor, caller } = context;
      if (actor && actor.kind !== 'buyer' && !(result instanceof Refusal)) {
        const subjectId = subjectOf(result, args.input);
        await recordAudit(deps, { ...doerOf(actor), action: field.name, subjectId, ip: caller.ip });
      }
      return result;
    };
  }
  return schema;
}
