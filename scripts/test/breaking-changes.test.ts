import { expect, test } from 'vitest';
import { breakingChanges } from '../released-schema/breaking-changes.ts';

const RELEASED = `
  enum Status { PAID OPEN }
  input Filter { status: Status }
  type Order { id: ID! total: Int! }
  type Query { orders(filter: Filter, first: Int = 20): [Order!]! }`;

test.each([
  ['a removed field', ' total: Int!', '', /Order.total was removed/],
  ['a looser output', 'total: Int!', 'total: Int', /Order.total changed type/],
  ['a stricter input', 'status: Status', 'status: Status!', /Filter.status changed type/],
  ['a new required argument', 'filter: Filter', 'filter: Filter, shop: ID!', /required arg shop/],
  ['a removed enum value', ' OPEN', '', /OPEN was removed/],
  ['another default', '= 20', '= 10', /changed defaultValue/],
])('%s is a breaking change', (_name, from, to, expected) => {
  expect(breakingChanges(RELEASED, RELEASED.replace(from, to))).toEqual([expect.stringMatching(expected)]);
});

test('additions and deprecations break nothing', () => {
  const next = RELEASED.replace('total: Int!', 'total: Int! @deprecated note: String').replace(
    'OPEN',
    'OPEN LOST',
  );
  expect(breakingChanges(RELEASED, next)).toEqual([]);
});
