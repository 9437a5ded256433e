import { Context, Mutation, Resolver } from '@nestjs/graphql';
import type { FastifyReply } from 'fastify';
import type { MercuriusContext } from 'mercurius';
import * as schemas from '@netround/contract';
import type * as api from '@netround/contract';
import { Throttle } from '../../operating/quotas/throttle';
import type { AnyCaller } from '../../platform/caller';
import { Arguments } from '../../platform/graphql/arguments';
import { assertSameSite } from '../../platform/http/cross-site';
import { Allow, AllowAnyone, Caller } from '../../platform/http/decorators';
import { sessionTokenIn, setSessionCookie } from '../keys/credentials';
import { KeysService } from '../keys/keys.service';
import { Identity } from '../keys/keys.types';
import { type Session, SessionsService } from './sessions.service';

@Resolver()
export class SessionsResolver {
  constructor(
    private readonly sessions: SessionsService,
    private readonly keys: KeysService,
    private readonly throttle: Throttle,
  ) {}

  @Mutation(() => Identity, { description: 'Exchange a key for a session cookie.' })
  @AllowAnyone()
  signIn(@Context() { reply }: MercuriusContext, @Arguments(schemas.keySignIn) { apiKey }: api.KeySignIn) {
    return this.admit(reply, () => this.sessions.signIn(apiKey));
  }

  @Mutation(() => Identity, { description: "Exchange a one-time link's token for a session cookie." })
  @AllowAnyone()
  followSignInLink(@Context() { reply }: MercuriusContext, @Arguments(schemas.linkSignIn) { token }: api.LinkSignIn) {
    return this.admit(reply, () => this.sessions.followLink(token));
  }

  @Mutation(() => Boolean, { description: 'End the session. False if there was none.' })
  @Allow(...schemas.ROLES)
  async signOut(@Caller() caller: AnyCaller, @Context() { reply }: MercuriusContext) {
    const token = sessionTokenIn(reply.request.headers);
    if (token) await this.sessions.signOut(caller, token);
    setSessionCookie(reply, '', new Date(0));
    return token !== undefined;
  }

  /** Another site must not be able to sign a visitor in as someone else. */
  private async admit(reply: FastifyReply, start: () => Promise<Session>): Promise<api.Identity> {
    assertSameSite(reply.request.headers);
    const { caller, token, expiresAt } = await this.throttle.signIn(reply.request, start);
    setSessionCookie(reply, token, expiresAt);
    return this.keys.identity(caller);
  }
}
