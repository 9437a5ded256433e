import { applyDecorators, type CallHandler, type ExecutionContext, UseInterceptors } from '@nestjs/common';
import { ApiResponse } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { tap } from 'rxjs';

const noContentIfUndefined = {
  intercept: (context: ExecutionContext, next: CallHandler) =>
    next.handle().pipe(
      tap((answer) => {
        if (answer === undefined) context.switchToHttp().getResponse<FastifyReply>().status(204);
      }),
    ),
};

/** A long poll: it answers 204 when the wait ends with nothing to tell. */
export const MayWait = (): MethodDecorator =>
  applyDecorators(UseInterceptors(noContentIfUndefined), ApiResponse({ status: 204, description: 'Not yet.' }));
