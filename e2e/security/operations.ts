import { schema } from '@paggo/api/schema';
import {
  getNamedType,
  getNullableType,
  isAbstractType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
  isRequiredArgument,
} from 'graphql';

export const OPERATIONS = ['query', 'mutation'].flatMap((kind) =>
  Object.values(schema.getRootType(kind).getFields()).map((field) => ({ ...field, kind })),
);

/** They prepare one record's form, and are not for lists. */
const FOR_ONE_RECORD = ['paymentOptions', 'newCardOptions'];

const isList = (type) => isListType(getNullableType(type));
const fieldsOf = (type) => Object.values(getNamedType(type).getFields());

/** Each place in an operation's arguments that holds a value or a list, by a path such as `input.customer.email`. */
export function inputsOf(operation, fields = operation.args, parent = []) {
  return fields.flatMap(({ name, type }) => {
    const path = [...parent, name];
    const input = { name, path: path.join('.'), type: getNamedType(type).name, isList: isList(type) };
    if (!isInputObjectType(getNamedType(type))) return [input];
    return [...(input.isList ? [input] : []), ...inputsOf(operation, fieldsOf(type), path)];
  });
}

/**
 * Fills in what is required, what `samples` has under `<operation>.<name>`, and what leads to `path`. There, `replace`
 * gets the sample and gives the value.
 */
export function argumentsFor(operation, samples, path = '', replace = (sample) => sample) {
  function scalar(name, type) {
    if (isEnumType(type)) return samples[type.name] ?? type.getValues()[0].name;
    const sample = samples[name] ?? samples[name.replace(/s$/, '')] ?? samples[type.name];
    if (sample === undefined)
      throw new Error(`e2e/security/world.ts has no sample for ${operation.name}.${name}.`);
    return sample;
  }
  function fill(fields, parent) {
    const entries = fields.flatMap(({ name, type }) => {
      const here = `${parent}${name}`;
      const own = samples[`${operation.name}.${name}`];
      if (!isNonNullType(type) && own === undefined && !`${path}.`.startsWith(`${here}.`)) return [];
      const named = getNamedType(type);
      const item = isInputObjectType(named)
        ? fill(fieldsOf(named), `${here}.`)
        : (own ?? scalar(name, named));
      const value = isList(type) ? [item] : item;
      return [[name, here === path ? replace(value) : value]];
    });
    return Object.fromEntries(entries);
  }
  return fill(operation.args, '');
}

/** Every field that needs no argument, down to `depth` records. */
export function selectionOf(type, depth) {
  const named = getNamedType(type);
  if (isLeafType(named)) return '';
  if (isAbstractType(named)) {
    const members = schema.getPossibleTypes(named);
    // Members can give one name to different types, so only a refusal's fields keep theirs.
    const parts = members.map(
      (member) =>
        `... on ${member.name} ${member.name === 'ValidationError' ? '{ code fields { path } }' : '{ __typename }'}`,
    );
    return `{ ${parts.join(' ')} }`;
  }
  if (named.name.endsWith('Connection'))
    return `{ nodes ${selectionOf(named.getFields().nodes.type, depth)} }`;
  const parts = fieldsOf(named)
    .filter((field) => !FOR_ONE_RECORD.includes(field.name))
    .filter(
      (field) => !field.args.some(isRequiredArgument) && (depth > 0 || isLeafType(getNamedType(field.type))),
    )
    .map((field) => `${field.name} ${selectionOf(field.type, depth - 1)}`);
  return `{ __typename ${parts.join(' ')} }`;
}

/** Without a depth, it asks only what type the result is. */
export function documentOf({ kind, name, args, type }, depth?) {
  const listed = (part) => (args.length > 0 ? `(${args.map(part).join(', ')})` : '');
  const isPlain =
    depth === undefined && !isLeafType(getNamedType(type)) && !isAbstractType(getNamedType(type));
  return `${kind} ${listed((arg) => `$${arg.name}: ${arg.type}`)} {
    result: ${name}${listed((arg) => `${arg.name}: $${arg.name}`)} ${isPlain ? '{ __typename }' : selectionOf(type, depth)} }`;
}

/** `refusal` is the code of an error or of a `ValidationError`. */
export async function run(client, operation, variables, depth?) {
  const { data, errors } = await client.send(documentOf(operation, depth), variables);
  const result = data?.result ?? null;
  const refused = isAbstractType(getNamedType(operation.type)) ? result?.code : undefined;
  return { result, refusal: errors?.[0].extensions.code ?? refused ?? null, message: errors?.[0].message };
}
