import { Injectable } from '@nestjs/common';
import { RateLimiterMemory, type RateLimiterRes } from 'rate-limiter-flexible';
import { Config } from '../../platform/config';
import { Log } from '../../platform/log';
import { Problem } from '../../platform/problem';

/** A key's rate is averaged over this long, which lets a burst through. */
const RATE_SECONDS = 10;
const SIGN_IN_SECONDS = 60;

/** How often callers may come. Each process counts in its own memory, so a request pays no round trip for it. */
@Injectable()
export class Throttle {
  private readonly requests: RateLimiterMemory;
  private readonly failures: RateLimiterMemory;

  constructor(
    { env }: Config,
    private readonly log: Log,
  ) {
    const points = env.NETROUND_MAX_REQUESTS_PER_SECOND * RATE_SECONDS;
    this.requests = new RateLimiterMemory({ points, duration: RATE_SECONDS });
    this.failures = new RateLimiterMemory({ points: env.NETROUND_MAX_FAILED_SIGN_INS, duration: SIGN_IN_SECONDS });
  }

  /** Counts a request against its key, before the database is asked whose key it is. */
  async count(keyHash: string): Promise<void> {
    await this.requests.consume(keyHash).catch((spent: RateLimiterRes) => {
      const limit = `${this.requests.points} requests in ${RATE_SECONDS} seconds`;
      throw refusal('rate_limited', `This key is past its limit of ${limit} (NETROUND_MAX_REQUESTS_PER_SECOND)`, spent);
    });
  }

  /**
   * Counts `attempt` against its address if it fails. It is always tried: a whole firm can share one address, and one
   * stale script there must not keep the others from the close. Keys are too long to guess at any rate.
   */
  async signIn<T>(request: { ip: string }, attempt: () => Promise<T>): Promise<T> {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof Problem) || error.code !== 'unauthenticated') throw error;
      const address = request.ip;
      await this.failures.consume(address).catch((spent: RateLimiterRes) => {
        const { points } = this.failures;
        if (spent.consumedPoints === points + 1) this.log.warn({ address }, 'too many failed sign-ins');
        const limit = `${points} failed sign-ins a minute (NETROUND_MAX_FAILED_SIGN_INS)`;
        throw refusal('too_many_sign_ins', `${error.message} Your address is past its limit of ${limit}`, spent);
      });
      throw error;
    }
  }
}

function refusal(code: Problem['code'], what: string, { msBeforeNext }: RateLimiterRes): Problem {
  const seconds = Math.max(1, Math.ceil(msBeforeNext / 1000));
  return new Problem(code, `${what}. Try again in ${seconds} s.`, undefined, seconds);
}
