import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { Throttle } from '../../operating/quotas/throttle';
import type { AnyCaller, OperatorCaller } from '../../platform/caller';
import { Config } from '../../platform/config';
import { assertSameSite } from '../../platform/http/cross-site';
import { Problem } from '../../platform/problem';
import { bearerIn, sessionTokenIn } from './credentials';
import { KeyRepository } from './key.repository';
import { hashSecret, newSecret } from './secrets';
import { SessionRepository } from './session.repository';

const OPERATOR: OperatorCaller = { role: 'operator', name: 'operator' };

/** Says who holds a key or a session. */
@Injectable()
export class Authenticator {
  /** The hash of NETROUND_OPERATOR_KEY. While that is set, it is the only operator's key. */
  private readonly operatorHash?: string;

  constructor(
    private readonly keys: KeyRepository,
    private readonly sessions: SessionRepository,
    private readonly throttle: Throttle,
    { env }: Config,
  ) {
    this.operatorHash = env.NETROUND_OPERATOR_KEY && hashSecret(env.NETROUND_OPERATOR_KEY);
  }

  /** Who makes a request, which counts against the limits of its key and its address. */
  admit(request: FastifyRequest): Promise<AnyCaller> {
    return this.throttle.signIn(request, async () => {
      const hash = await this.keyHashOf(request);
      await this.throttle.count(hash);
      return this.identify(hash);
    });
  }

  /** Whether a request that was admitted earlier still would be. It is not counted again. */
  async confirm(request: FastifyRequest): Promise<AnyCaller> {
    return this.identify(await this.keyHashOf(request));
  }

  /** By its key, or else by its session. A browser sends the cookie unasked, so only our own pages may use it. */
  private async keyHashOf({ headers, method, routeOptions }: FastifyRequest): Promise<string> {
    const secret = bearerIn(headers);
    if (secret) return hashSecret(secret);

    const token = sessionTokenIn(headers);
    const takesCookie = method === 'GET' || routeOptions.url === '/graphql';
    if (!token || !takesCookie) throw new Problem('unauthenticated', 'Send your key as "Authorization: Bearer KEY".');
    assertSameSite(headers);
    const keyHash = await this.sessions.keyHashOf(hashSecret(token));
    if (!keyHash) throw new Problem('unauthenticated', 'Your session has ended. Sign in again.');
    return keyHash;
  }

  /** By the hash of a key's secret. */
  async identify(hash: string): Promise<AnyCaller> {
    if (hash === this.operatorHash) return OPERATOR;

    const key = await this.keys.holderOf(hash);
    if (key?.role === 'operator' && !this.operatorHash) return OPERATOR;
    if (key && key.role !== 'operator') return key;
    throw new Problem('unauthenticated', 'This key is unknown or revoked, or its manager or firm is deactivated.');
  }

  /** Makes the operator's key if there is none. Only the call that makes it gets the secret. */
  async ensureOperatorKey(): Promise<string | undefined> {
    if (this.operatorHash) return undefined;
    const { secret, ...stored } = newSecret();
    const isNew = await this.keys.addOperatorKey({ name: OPERATOR.name, ...stored, heldSince: new Date() });
    return isNew ? secret : undefined;
  }
}
