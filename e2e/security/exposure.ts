import { schema } from '@paggo/api/schema';
import { getNamedType, isAbstractType, isLeafType, isNonNullType } from 'graphql';
import { OPERATIONS } from './operations.ts';
import { allows } from './rules.ts';

/** Reads a Pothos scope map. One that is a function might pass, and so counts as passing. */
function passes(scopes, traits, every = false) {
  if (typeof scopes !== 'object') return true;
  const results = Object.entries(scopes).map(([name, value]) =>
    name === '$any' || name === '$all'
      ? passes(value, traits, name === '$all')
      : traits.includes(name === 'can' ? value : name),
  );
  return every ? results.every(Boolean) : results.some(Boolean);
}

const isOpen = ({ extensions }, traits) => passes(extensions.pothosOptions?.authScopes, traits);

/** Every `Type.field` that a caller with these traits can get to, from any operation open to them. */
export function fieldsReachedBy(traits) {
  const reached = new Set();
  const seen = new Set();
  function visit(type) {
    if (seen.has(type) || isLeafType(type)) return;
    seen.add(type);
    if (isAbstractType(type)) return schema.getPossibleTypes(type).forEach(visit);
    if (!isOpen(type, traits)) return;
    for (const field of Object.values(type.getFields()).filter((each) => isOpen(each, traits))) {
      if (!/(Connection|Edge|PageInfo)$/.test(type.name)) reached.add(`${type.name}.${field.name}`);
      visit(getNamedType(field.type));
    }
  }
  for (const operation of OPERATIONS) if (allows(operation, traits)) visit(getNamedType(operation.type));
  return [...reached].toSorted();
}

/** A line for each type. */
export function listOf(fields) {
  const types = [...new Set(fields.map((field) => field.split('.')[0]))];
  const namesIn = (type) =>
    fields.filter((field) => field.startsWith(`${type}.`)).map((field) => field.split('.')[1]);
  return types.map((type) => `${type}: ${namesIn(type).join(' ')}\n`).join('');
}

/** Each guarded field one step beyond what anyone may read from these operations, with the fields that lead to it. */
export function guardedFieldsBeyond(operations) {
  const paths = new Map();
  const queue = operations.map((operation) => ({ type: getNamedType(operation.type), path: [operation] }));
  const seen = new Set();
  for (const { type, path } of queue) {
    if (seen.has(type) || isLeafType(type)) continue;
    seen.add(type);
    if (isAbstractType(type))
      queue.push(...schema.getPossibleTypes(type).map((member) => ({ type: member, path })));
    else {
      // A path through fields that are never null is sure to be walked.
      const sureFirst = Object.values(type.getFields()).toSorted(
        (a, b) => isNonNullType(b.type) - isNonNullType(a.type),
      );
      for (const field of sureFirst) {
        if (isOpen(type, []) && isOpen(field, []))
          queue.push({ type: getNamedType(field.type), path: [...path, field] });
        else paths.set(`${type.name}.${field.name}`, [...path, field]);
      }
    }
  }
  return paths;
}
