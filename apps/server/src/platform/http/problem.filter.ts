import { STATUS_CODES } from 'node:http';
import { type ArgumentsHost, Catch, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { ProblemDocument } from '@netround/contract';
import { graphqlError } from '../graphql/errors';
import { frameworkProblem, Problem } from '../problem';
import { requestOf } from './decorators';

/** The one place where an error becomes an answer. */
@Catch()
export class ProblemFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    if (host.getType() !== 'http') throw graphqlError(error, requestOf(host));
    sendProblem(host.switchToHttp().getResponse<FastifyReply>(), error);
  }
}

export function sendProblem(reply: FastifyReply, error: unknown): void {
  const { status, code, message, faults } = frameworkProblem(error) ?? Problem.from(error);
  if (code === 'internal_error') reply.log.error({ err: error }, 'request failed');
  if (status === 401) reply.header('www-authenticate', 'Bearer');
  const document: ProblemDocument = {
    type: 'about:blank',
    title: STATUS_CODES[status]!,
    status,
    code,
    detail: message,
    errors: faults && [...faults],
    requestId: reply.request.id,
  };
  void reply.status(status).type('application/problem+json').send(document);
}
