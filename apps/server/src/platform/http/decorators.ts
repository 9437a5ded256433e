import {
  applyDecorators,
  type ArgumentsHost,
  createParamDecorator,
  type ExecutionContext,
  HttpCode,
  SetMetadata,
} from '@nestjs/common';
import { ApiBearerAuth, ApiExtension, ApiOperation, ApiResponse } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { problem, type ProblemCode, type Role } from '@netround/contract';
import type { AnyCaller } from '../caller';

export const ALLOWED = Symbol('allowed');

export type CallerRequest = FastifyRequest & { caller?: AnyCaller; problem?: ProblemCode };

/** The request behind a route or a resolver. A subscription's is the one that opened its socket. */
export const requestOf = (host: ArgumentsHost): CallerRequest =>
  host.getType() === 'http'
    ? host.switchToHttp().getRequest<CallerRequest>()
    : host.getArgByIndex<{ reply: FastifyReply }>(2).reply.request;

/** Who may call a route or a resolver. One without this is closed to all. */
export const Allow = (...roles: Role[]): MethodDecorator =>
  applyDecorators(SetMetadata(ALLOWED, roles), ApiBearerAuth(), ApiExtension('x-roles', roles));

/** A route that needs no key. */
export const AllowAnyone = (): MethodDecorator => SetMetadata(ALLOWED, 'anyone');

/** What a route does and answers, for OpenAPI. */
export const Answers = (status: number, schema: z.ZodType, summary: string): MethodDecorator =>
  applyDecorators(
    HttpCode(status),
    ApiOperation({ summary }),
    ApiResponse({ status, standardSchema: schema, description: 'Success.' }),
    ApiResponse({ status: 'default', standardSchema: problem, description: 'A problem document.' }),
  );

export const Caller = createParamDecorator((_: unknown, context: ExecutionContext) => requestOf(context).caller);

/** A signal that aborts when the connection closes. */
export const Hangup = createParamDecorator((_: unknown, context: ExecutionContext): AbortSignal => {
  const hangup = new AbortController();
  const { raw } = context.switchToHttp().getResponse<FastifyReply>();
  raw.once('close', () => raw.writableEnded || hangup.abort());
  return hangup.signal;
});
