import {
  execute,
  GraphQLError,
  Kind,
  parse,
  validate,
  type DocumentNode,
  type ExecutionResult,
  type GraphQLSchema,
  type SelectionSetNode,
} from 'graphql';
import { ANONYMOUS } from '@/lib/site/access/viewer';
import { log } from '@/lib/config/log';
import type { ContentIndex } from '@/lib/content/content-index';
import type { SiteView } from '@/lib/site/site-view';
import { ApiRefusal, ContentApi } from './content-api';
import { buildSchema } from './graphql-schema';

const MOST_TOKENS = 2000;
const MOST_FIELDS = 1000;

const schemas = new WeakMap<ContentIndex, Promise<GraphQLSchema>>();

export interface GraphqlRequest {
  query: string;
  variables?: Record<string, unknown> | null;
  operationName?: string | null;
}

/** A result with no `data` was refused before it ran. */
export async function answerGraphql(
  view: SiteView,
  { query, variables, operationName }: GraphqlRequest,
): Promise<ExecutionResult> {
  const building = schemas.get(view.index) ?? buildSchema(view.as(ANONYMOUS));
  schemas.set(view.index, building);
  const schema = await building;
  let document: DocumentNode;
  try {
    document = parse(query, { maxTokens: MOST_TOKENS });
    refuseIfLarge(document, view.settings.api.max_depth);
  } catch (error) {
    if (error instanceof GraphQLError) return { errors: [error] };
    throw error;
  }
  const errors = validate(schema, document);
  if (errors.length > 0) return { errors };
  const result = await execute({
    schema,
    document,
    variableValues: variables,
    operationName,
    contextValue: new ContentApi(view),
  });
  return result.errors ? { ...result, errors: result.errors.map(withoutDetails) } : result;
}

/** Counts with the fragments spread out, which also ends a circle of them. Introspection has a limit of its own. */
function refuseIfLarge({ definitions }: DocumentNode, maxDepth: number): void {
  const fragments = new Map(
    definitions.flatMap((node) =>
      node.kind === Kind.FRAGMENT_DEFINITION ? [[node.name.value, node.selectionSet] as const] : [],
    ),
  );
  let count = 0;
  const walk = (set: SelectionSetNode | undefined, depth: number): void => {
    for (const node of set?.selections ?? []) {
      if (++count > MOST_FIELDS)
        throw new GraphQLError(`The query has more than ${MOST_FIELDS} fields. Split it.`);
      if (node.kind !== Kind.FIELD)
        walk(node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(node.name.value) : node.selectionSet, depth);
      else if (depth > maxDepth)
        throw new GraphQLError(`The query is more than ${maxDepth} levels deep. Flatten it.`);
      else walk(node.selectionSet, node.name.value.startsWith('__') ? -Infinity : depth + 1);
    }
  };
  for (const node of definitions) if (node.kind === Kind.OPERATION_DEFINITION) walk(node.selectionSet, 1);
}

/** The message of a fault may name a file. */
function withoutDetails(error: GraphQLError): GraphQLError {
  const cause = error.originalError;
  if (!cause || cause instanceof ApiRefusal || cause instanceof GraphQLError) return error;
  log.fault('GraphQL', cause);
  return new GraphQLError('Something went wrong on our side.', { path: error.path });
}
