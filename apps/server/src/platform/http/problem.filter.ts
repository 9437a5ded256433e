import { STATUS_CODES } from 'node:http';
import { type ArgumentsHost, Catch, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { ProblemDocument } from '@netround/contract';
import { graphqlError } from '../graphql/errors';
import type { Problem } from '../problem';
import { requestOf } from './decorators';
import { problemFor } from './problem-for';

/** The one place where an error becomes an answer. */
@Catch()
export class ProblemFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    if (host.getType() !== 'http') throw graphqlError(error, requestOf(host));
    sendProblem(host.switchToHttp().getResponse<FastifyReply>(), error);
  }
}

export function sendProblem(reply: FastifyReply, error: unknown): void {
  const problem = problemFor(error, reply.request);
  const { status, code, retryAfterSeconds } = problem;
  if (retryAfterSeconds) reply.header('retry-after', retryAfterSeconds);
  // Fastify would hang up on a body that it refuses, and a client that is still sending would never see why.
  if (code === 'body_too_large') reply.removeHeader('connection');
  if (status === 401) reply.header('www-authenticate', 'Bearer');
  void reply.status(status).type('application/problem+json').send(documentOf(problem, reply.request.id));
}

export function documentOf({ status, code, message, faults }: Problem, requestId: string): ProblemDocument {
  return {
    type: 'about:blank',
    title: STATUS_CODES[status]!,
    status,
    code,
    detail: message,
    errors: faults && [...faults],
    requestId,
  };
}
