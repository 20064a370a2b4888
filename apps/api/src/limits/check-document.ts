import { Refusal } from '@paggo/domain/platform/refusal';
import {
  type DocumentNode,
  type ExecutableDefinitionNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLFieldMap,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isExecutableDefinitionNode,
  isInterfaceType,
  isListType,
  isObjectType,
  Kind,
  type SelectionSetNode,
  valueFromASTUntyped,
} from 'graphql';
import { LIMITS } from './limits.ts';
import { pageSizeOf } from './page-arguments.ts';

/** A record costs 1. A list that is not paged is taken to hold this many. */
const SHORT_LIST = 3;
const ROOT_FIELD_COST = 50;
const SCHEMA_COST = 2000;

/** Where a selection stands. The document is not validated yet, so its type may be unknown. */
interface Place {
  type: GraphQLNamedType | null | undefined;
  path: string[];
  /** How many times it may be answered. */
  times: number;
  /** Set directly inside a connection. */
  pageSize?: number;
  within: string[];
}

function fieldsOf(type: Place['type']): GraphQLFieldMap<unknown, unknown> {
  return isObjectType(type) || isInterfaceType(type) ? type.getFields() : {};
}

function refuseAbove(limit: number, count: number, code: string, what: string): void {
  if (count > limit) throw new Refusal(code, `The operation ${what.replace('%', String(limit))}.`);
}

/** Measures one operation or fragment, and stops at the first limit that it passes. */
class Survey {
  private cost = 0;
  private aliases = 0;
  private readonly repeats = new Map<string, number>();

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly fragments: Map<string, FragmentDefinitionNode>,
    private readonly variables: Record<string, unknown>,
    private readonly countSelection: () => void,
  ) {}

  walk({ selections }: SelectionSetNode, place: Place): void {
    for (const selection of selections) {
      this.countSelection();
      if (selection.kind === Kind.FIELD) this.field(selection, place);
      else if (selection.kind === Kind.INLINE_FRAGMENT) {
        const type = selection.typeCondition
          ? this.schema.getType(selection.typeCondition.name.value)
          : place.type;
        this.walk(selection.selectionSet, { ...place, type });
      } else this.spread(selection.name.value, place);
    }
  }

  private spread(name: string, place: Place): void {
    const fragment = this.fragments.get(name);
    if (!fragment || place.within.includes(name)) return;
    const within = [...place.within, name];
    refuseAbove(LIMITS.depth, within.length, 'QUERY_TOO_DEEP', 'nests more than % fragments');
    this.walk(fragment.selectionSet, {
      ...place,
      within,
      type: this.schema.getType(fragment.typeCondition.name.value),
    });
  }

  private field(node: FieldNode, place: Place): void {
    const path = [...place.path, (node.alias ?? node.name).value];
    const key = path.join('.');
    const repeats = (this.repeats.get(key) ?? 0) + 1;
    this.repeats.set(key, repeats);
    if (node.alias) this.aliases++;
    refuseAbove(LIMITS.repeats, repeats, 'QUERY_TOO_LARGE', 'selects one field more than % times');
    refuseAbove(LIMITS.aliases, this.aliases, 'TOO_MANY_ALIASES', 'has more than % aliases');
    // The standard introspection query is deeper than any other, and graphql-js bounds it itself.
    const isIntrospection = path[0] === '__schema';
    refuseAbove(
      isIntrospection ? LIMITS.nesting : LIMITS.depth,
      path.length,
      'QUERY_TOO_DEEP',
      'is more than % fields deep',
    );

    const field = fieldsOf(place.type)[node.name.value];
    const type = field && getNamedType(field.type);
    const isList = field && isListType(getNullableType(field.type));
    const times = place.times * (isList ? (place.pageSize ?? SHORT_LIST) : 1);
    if ('id' in fieldsOf(type)) this.cost += times;
    if (path.length === 1 && this.isRoot(place.type))
      this.cost += node.name.value === '__schema' ? SCHEMA_COST : ROOT_FIELD_COST;
    refuseAbove(LIMITS.cost, this.cost, 'QUERY_TOO_COSTLY', 'costs more than %. Ask for smaller pages');

    const pageSize = 'pageInfo' in fieldsOf(type) ? pageSizeOf(this.argumentsOf(node)) : undefined;
    if (node.selectionSet)
      this.walk(node.selectionSet, { type, path, times, pageSize, within: place.within });
  }

  private isRoot(type: Place['type']): boolean {
    return type === this.schema.getQueryType() || type === this.schema.getMutationType();
  }

  private argumentsOf(node: FieldNode): Record<string, unknown> {
    return Object.fromEntries(
      (node.arguments ?? []).map(({ name, value }) => [
        name.value,
        valueFromASTUntyped(value, this.variables),
      ]),
    );
  }
}

function defaultsOf(definition: ExecutableDefinitionNode): Record<string, unknown> {
  return Object.fromEntries(
    (definition.variableDefinitions ?? []).map(({ variable, defaultValue }) => [
      variable.name.value,
      defaultValue && valueFromASTUntyped(defaultValue),
    ]),
  );
}

/** Runs before validation, whose own time grows with the square of a document. So it covers all that validation reads. */
export function checkDocument(
  schema: GraphQLSchema,
  document: DocumentNode,
  variables: Record<string, unknown>,
): void {
  const definitions = document.definitions.filter(isExecutableDefinitionNode);
  const fragments = new Map(
    definitions.flatMap((node) =>
      node.kind === Kind.FRAGMENT_DEFINITION ? [[node.name.value, node] as const] : [],
    ),
  );
  let selections = 0;
  const countSelection = (): void =>
    refuseAbove(LIMITS.selections, ++selections, 'QUERY_TOO_LARGE', 'has more than % selections');

  for (const definition of definitions) {
    const type =
      definition.kind === Kind.OPERATION_DEFINITION
        ? schema.getRootType(definition.operation)
        : schema.getType(definition.typeCondition.name.value);
    const survey = new Survey(schema, fragments, { ...defaultsOf(definition), ...variables }, countSelection);
    survey.walk(definition.selectionSet, { type, path: [], times: 1, within: [] });
  }
}
