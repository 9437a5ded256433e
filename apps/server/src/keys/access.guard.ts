import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { Role } from '@netround/contract';
import { ALLOWED, type CallerRequest } from '../platform/http/decorators';
import { Problem } from '../platform/problem';
import { Authenticator } from './authenticator';

/** Stands before every route, and lets in only the roles that it names. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly authenticator: Authenticator,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const allowed = this.reflector.get<Role[] | 'anyone' | undefined>(ALLOWED, context.getHandler()) ?? [];
    if (allowed === 'anyone') return true;

    const request = context.switchToHttp().getRequest<CallerRequest>();
    const secret = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
    if (!secret) throw new Problem('unauthenticated', 'Send your key as "Authorization: Bearer KEY".');

    const caller = await this.authenticator.identify(secret);
    if (!allowed.includes(caller.role)) {
      throw new Problem('forbidden', `This is for ${allowed.join(', ') || 'no role'}. Your role is ${caller.role}.`);
    }
    request.caller = caller;
    return true;
  }
}
