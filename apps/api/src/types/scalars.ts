import { GraphQLError, Kind } from 'graphql';
import { z } from 'zod';
import { builder } from '../builder.ts';

const isoWithOffset = z.iso.datetime({ offset: true });

builder.scalarType('DateTime', {
  description: 'ISO 8601 with an offset.',
  serialize: (instant) => instant.toISOString(),
  parseValue(value) {
    const text = isoWithOffset.safeParse(value);
    if (!text.success || text.data < '0002' || text.data >= '9999')
      throw new GraphQLError('A DateTime is ISO 8601 with an offset, such as 2031-01-24T12:00:00-03:00.');
    return new Date(text.data);
  },
});

function parseMinorUnits(value: unknown): number {
  if (typeof value === 'number' && Number.isSafeInteger(value)) return value;
  throw new GraphQLError('An amount is a whole number of minor units: 9.00 is 900.');
}

builder.scalarType('MinorUnits', {
  description: "A whole number of a currency's minor units, as a JSON number. Wider than Int.",
  serialize: (amount) => Number(amount),
  parseValue: parseMinorUnits,
  parseLiteral: (node) => parseMinorUnits(node.kind === Kind.INT ? Number(node.value) : null),
});
