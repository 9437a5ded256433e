import { HttpException } from '@nestjs/common';
import type { ProblemCode } from '@netround/contract';
import { Problem } from '../problem';
import type { CallerRequest } from './decorators';

/** What to answer a request that threw `error`, at either door. It also notes the problem for the log and the metrics. */
export function problemFor(error: unknown, request: CallerRequest): Problem {
  const problem = frameworkProblem(error, request) ?? Problem.from(error);
  if (problem.code === 'internal_error') request.log.error({ err: error }, 'request failed');
  request.problem = problem.code;
  return problem;
}

const CODE_OF_STATUS: Record<number, ProblemCode> = { 404: 'not_found', 415: 'unsupported_media_type' };

/** What Nest and Fastify refuse before a route is reached. */
function frameworkProblem(error: unknown, request: CallerRequest): Problem | undefined {
  if (!(error instanceof Error) || error instanceof Problem) return undefined;
  const status = error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number }).statusCode;
  if (status === undefined || status >= 500) return undefined;
  if (status !== 413) return new Problem(CODE_OF_STATUS[status] ?? 'invalid_request', error.message);
  const megabytes = request.routeOptions.bodyLimit / 2 ** 20;
  return new Problem('body_too_large', `The body is larger than the limit of ${megabytes} MB (NETROUND_MAX_BODY_MB).`);
}
