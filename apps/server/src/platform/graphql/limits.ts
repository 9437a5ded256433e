import { type DocumentNode, type GraphQLSchema, isIntrospectionType, Kind, type SelectionSetNode } from 'graphql';
import { type ComplexityEstimator, getComplexity } from 'graphql-query-complexity';
import { pageSize } from '@netround/contract';
import { Problem } from '../problem';

export const MAX_TOKENS = 5000;
const MAX_DEPTH = 8;
const MAX_COST = 20_000;

/** What a resolver declares, beside the 1 that each field costs: it reads a vector of every asset, or the whole log. */
export const COST = { perAsset: 1500, wholeLog: 15_000 };
const ROOT_COST = 200;

/** A field that takes a `limit` counts what it selects that many times. */
const estimate: ComplexityEstimator = ({ type, field, args, childComplexity }) => {
  if (isIntrospectionType(type)) return 1 + childComplexity;
  const isRoot = ['Query', 'Mutation', 'Subscription'].includes(type.name);
  const own = (field.extensions.complexity as number | undefined) ?? (isRoot ? ROOT_COST : 1);
  const isPaged = field.args.some(({ name }) => name === 'limit');
  return own + childComplexity * (isPaged ? (pageSize.safeParse(args.limit ?? undefined).data ?? 1) : 1);
};

/** Refuses a valid document that asks too much, before any of it runs. */
export function assertWithinLimits(
  schema: GraphQLSchema,
  query: DocumentNode,
  variables?: Record<string, unknown>,
): void {
  const cost = costOf(schema, query, variables);
  if (cost > MAX_COST) {
    throw new Problem(
      'query_too_large',
      `This query costs ${cost}, and the limit is ${MAX_COST}. Ask for less at once.`,
    );
  }
  const depth = depthOf(query);
  if (depth > MAX_DEPTH) {
    throw new Problem('query_too_large', `This query is ${depth} fields deep, and the limit is ${MAX_DEPTH}.`);
  }
}

function costOf(schema: GraphQLSchema, query: DocumentNode, variables?: Record<string, unknown>): number {
  try {
    return getComplexity({ schema, query, variables, estimators: [estimate] });
  } catch (error) {
    // It fails on variables that do not fit, and on fragments that unfold into too many fields.
    const { message } = error as Error;
    throw new Problem(message.includes('number of nodes') ? 'query_too_large' : 'invalid_request', message);
  }
}

/** Introspection is left out: the standard query for it is deep, and GraphQL's own rules bound it. */
function depthOf({ definitions }: DocumentNode): number {
  const fragments = new Map(
    definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION).map((node) => [node.name.value, node]),
  );
  const known = new Map<SelectionSetNode | undefined, number>([[undefined, 0]]);
  const below = (set?: SelectionSetNode): number => {
    if (!known.has(set)) {
      const depths = set!.selections.map((node) => {
        if (node.kind === Kind.FRAGMENT_SPREAD) return below(fragments.get(node.name.value)?.selectionSet);
        if (node.kind === Kind.INLINE_FRAGMENT) return below(node.selectionSet);
        return node.name.value.startsWith('__') ? 1 : 1 + below(node.selectionSet);
      });
      known.set(set, Math.max(...depths));
    }
    return known.get(set)!;
  };
  return Math.max(
    ...definitions.map((node) => (node.kind === Kind.OPERATION_DEFINITION ? below(node.selectionSet) : 0)),
  );
}
