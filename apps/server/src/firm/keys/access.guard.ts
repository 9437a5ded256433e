import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { GraphQLResolveInfo } from 'graphql';
import type { Role } from '@netround/contract';
import { ALLOWED, requestOf } from '../../platform/http/decorators';
import { Problem } from '../../platform/problem';
import { Authenticator } from './authenticator';

/** Stands before every route and resolver, and lets in only the roles that it names. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly authenticator: Authenticator,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const allowed = this.reflector.get<Role[] | 'anyone' | undefined>(ALLOWED, context.getHandler()) ?? [];
    if (allowed === 'anyone') return true;

    const request = requestOf(context);
    // A route shares the look-up of `BodyGate`. The fields below a query share its own, or a list would cost one a row.
    const mayShare = context.getType() === 'http' || context.getArgByIndex<GraphQLResolveInfo>(3).path.prev;
    const caller = (mayShare && request.caller) || (await this.authenticator.admit(request));
    if (!allowed.includes(caller.role)) {
      throw new Problem('forbidden', `This is for ${allowed.join(', ') || 'no role'}. Your role is ${caller.role}.`);
    }
    request.caller = caller;
    return true;
  }
}
