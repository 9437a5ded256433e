import { STATUS_CODES } from 'node:http';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { ProblemCode, ProblemDocument } from '@netround/contract';
import { Problem } from '../problem';

/** The one place where an error becomes an HTTP answer. */
@Catch()
export class ProblemFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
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

const CODE_OF_STATUS: Record<number, ProblemCode> = {
  404: 'not_found',
  413: 'body_too_large',
  415: 'unsupported_media_type',
};

/** What Nest and Fastify refuse before a route is reached. */
function frameworkProblem(error: unknown): Problem | undefined {
  if (!(error instanceof Error)) return undefined;
  const status = error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number }).statusCode;
  if (status === undefined || status >= 500) return undefined;
  return new Problem(CODE_OF_STATUS[status] ?? 'invalid_request', error.message);
}
