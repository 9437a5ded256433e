import { Injectable } from '@nestjs/common';
import { MAX_MANAGERS, MAX_SCHEDULES, MAX_WEBHOOKS } from '@netround/contract';
import { Config, type Environment } from '../../platform/config';
import { Problem } from '../../platform/problem';

interface Quota {
  readonly max: (env: Environment) => number;
  readonly remedy: string;
}

const QUOTAS = {
  'active managers': {
    max: () => MAX_MANAGERS,
    remedy: 'Deactivate one first.',
  },
  keys: {
    max: (env) => env.NETROUND_MAX_KEYS,
    remedy: 'Revoke one first, or have the operator raise NETROUND_MAX_KEYS.',
  },
  'open rebalances': {
    max: (env) => env.NETROUND_MAX_OPEN_REBALANCES,
    remedy: 'Cancel one first, or have the operator raise NETROUND_MAX_OPEN_REBALANCES.',
  },
  webhooks: {
    max: () => MAX_WEBHOOKS,
    remedy: 'Delete one first.',
  },
  schedules: {
    max: () => MAX_SCHEDULES,
    remedy: 'Delete one first.',
  },
} satisfies Record<string, Quota>;

/** How many of each thing a firm may have. */
@Injectable()
export class Quotas {
  constructor(private readonly config: Config) {}

  /** `count` is how many it has. Taken under the firm's lock, that stays true until the commit. */
  assertRoom(things: keyof typeof QUOTAS, count: number): void {
    const { max, remedy }: Quota = QUOTAS[things];
    const limit = max(this.config.env);
    if (count >= limit) {
      throw new Problem('too_many', `The firm has reached its limit of ${limit} ${things}. ${remedy}`);
    }
  }
}
