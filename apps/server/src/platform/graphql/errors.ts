import type { FastifyRequest } from 'fastify';
import { type ExecutionResult, GraphQLError } from 'graphql';
import type { MercuriusContext } from 'mercurius';
import { problemFor } from '../http/problem-for';
import { Problem } from '../problem';

/** The HTTP request, or the one that opened the socket. */
export const requestIn = (context: MercuriusContext): FastifyRequest =>
  (context as { request?: FastifyRequest }).request ?? context.reply.request;

/** Anything thrown, as a GraphQL error whose extensions hold what REST's problem document would. */
export function graphqlError(error: unknown, request: FastifyRequest): GraphQLError {
  const { status, code, message, faults, retryAfterSeconds: retryAfter } = problemFor(error, request);
  return new GraphQLError(message, { extensions: { code, status, errors: faults, retryAfter, requestId: request.id } });
}

/** An error in a field leaves the status at 200. A request that could not run at all has the status of its problem. */
export function formatErrors({ data, errors = [] }: ExecutionResult, context: MercuriusContext) {
  const request = requestIn(context);
  const formatted = errors.flatMap(unbundle).map((error) => {
    const { message, extensions } = error.extensions?.requestId ? error : graphqlError(causeOf(error), request);
    return { message, locations: error.locations, path: error.path, extensions };
  });
  const statusCode = data === undefined ? (formatted[0].extensions.status as number) : 200;
  return { statusCode, response: { data, errors: formatted } };
}

/** Mercurius wraps all that is wrong with a document in one error. */
function unbundle(error: GraphQLError): GraphQLError[] {
  const { code, errors } = (error.originalError ?? {}) as { code?: unknown; errors?: Error[] };
  if (!String(code).startsWith('MER_') || !errors) return [error];
  return errors.map((inner) => (inner instanceof GraphQLError ? inner : new GraphQLError(inner.message)));
}

/** An error with no path is about the document or its variables, unless it wraps one that was thrown at them. */
function causeOf({ path, originalError, message }: GraphQLError): unknown {
  const wasThrown = originalError !== undefined && (path !== undefined || !(originalError instanceof GraphQLError));
  return wasThrown ? originalError : new Problem('invalid_request', message);
}
