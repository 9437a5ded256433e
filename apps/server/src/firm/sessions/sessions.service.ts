import { randomBytes } from 'node:crypto';
import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import type { AuditAction, SignInLink } from '@netround/contract';
import { Throttle } from '../../operating/quotas/throttle';
import type { AnyCaller } from '../../platform/caller';
import { Config } from '../../platform/config';
import { Database } from '../../platform/database/database';
import { Periodic } from '../../platform/periodic';
import { Problem } from '../../platform/problem';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { Authenticator } from '../keys/authenticator';
import { hashSecret } from '../keys/secrets';
import { SessionRepository } from '../keys/session.repository';

const HOUR_MS = 3_600_000;
const LINK_MS = HOUR_MS / 4;

interface Ticket {
  readonly token: string;
  readonly expiresAt: Date;
}

export interface Session extends Ticket {
  readonly caller: AnyCaller;
}

/** A session stands for a key in a browser, so that the key itself is never kept there. */
@Injectable()
export class SessionsService implements OnApplicationBootstrap {
  constructor(
    private readonly db: Database,
    private readonly sessions: SessionRepository,
    private readonly transactions: FirmTransactions,
    private readonly config: Config,
    private readonly periodic: Periodic,
    private readonly authenticator: Authenticator,
    private readonly throttle: Throttle,
  ) {}

  signIn(apiKey: string): Promise<Session> {
    return this.start(hashSecret(apiKey));
  }

  /** The caller has shown `apiKey` to be good. */
  async makeLink(apiKey: string): Promise<SignInLink> {
    const { token, expiresAt } = await this.issue(hashSecret(apiKey), true, LINK_MS);
    return { path: `/#/sign-in/${token}`, expiresAt: expiresAt.toISOString() };
  }

  followLink(token: string): Promise<Session> {
    return this.db.transaction(async () => {
      const keyHash = await this.sessions.takeLink(hashSecret(token));
      if (!keyHash) throw new Problem('unauthenticated', 'This link has been used, or has expired.');
      return this.start(keyHash);
    });
  }

  signOut(caller: AnyCaller, token: string): Promise<void> {
    return this.audited(caller, 'session.ended', () => this.sessions.delete(hashSecret(token)));
  }

  onApplicationBootstrap(): void {
    if (!this.config.runsJobs) return;
    this.periodic.every(HOUR_MS, 'session clean-up', () => this.sessions.deleteExpired());
  }

  private async start(keyHash: string): Promise<Session> {
    await this.throttle.count(keyHash);
    const caller = await this.authenticator.identify(keyHash);
    const lifeMs = this.config.env.NETROUND_SESSION_HOURS * HOUR_MS;
    return { caller, ...(await this.audited(caller, 'session.started', () => this.issue(keyHash, false, lifeMs))) };
  }

  private async issue(keyHash: string, isLink: boolean, lifeMs: number): Promise<Ticket> {
    const [token, expiresAt] = [randomBytes(32).toString('base64url'), new Date(Date.now() + lifeMs)];
    await this.sessions.add({ hash: hashSecret(token), keyHash, isLink, expiresAt });
    return { token, expiresAt };
  }

  /** The operator belongs to no firm, and so to no log. */
  private audited<T>(caller: AnyCaller, action: AuditAction, work: () => Promise<T>): Promise<T> {
    if (caller.role === 'operator') return work();
    return this.transactions.run(caller, (tx) => {
      tx.record(action, null);
      return work();
    });
  }
}
