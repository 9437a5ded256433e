import { Injectable } from '@nestjs/common';
import { MAX_MANAGERS, MAX_SCHEDULES, MAX_WEBHOOKS } from '@netround/contract';
import { Config, type Environment } from '../../platform/config';
import { Database, type Tables } from '../../platform/database/database';
import { Problem } from '../../platform/problem';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';

interface Quota {
  readonly max: (env: Environment) => number;
  readonly count: (tables: Tables, firmId: string) => Promise<number>;
  readonly remedy: string;
}

const QUOTAS = {
  'active managers': {
    max: () => MAX_MANAGERS,
    count: ({ manager }, firmId) => manager.count({ where: { firmId, active: true } }),
    remedy: 'Deactivate one first.',
  },
  keys: {
    max: (env) => env.NETROUND_MAX_KEYS,
    count: ({ apiKey }, firmId) => apiKey.count({ where: { firmId, revokedAt: null } }),
    remedy: 'Revoke one first, or have the operator raise NETROUND_MAX_KEYS.',
  },
  'open rebalances': {
    max: (env) => env.NETROUND_MAX_OPEN_REBALANCES,
    count: ({ rebalance }, firmId) => rebalance.count({ where: { firmId, status: 'open' } }),
    remedy: 'Cancel one first, or have the operator raise NETROUND_MAX_OPEN_REBALANCES.',
  },
  webhooks: {
    max: () => MAX_WEBHOOKS,
    count: ({ webhook }, firmId) => webhook.count({ where: { firmId } }),
    remedy: 'Delete one first.',
  },
  schedules: {
    max: () => MAX_SCHEDULES,
    count: ({ schedule }, firmId) => schedule.count({ where: { firmId } }),
    remedy: 'Delete one first.',
  },
} satisfies Record<string, Quota>;

/** How many of each thing a firm may have. */
@Injectable()
export class Quotas {
  constructor(
    private readonly db: Database,
    private readonly config: Config,
  ) {}

  /** A transaction holds its firm's lock, so the count stays true until it commits. */
  async assertRoom({ agent }: FirmTransaction, things: keyof typeof QUOTAS): Promise<void> {
    const { max, count, remedy }: Quota = QUOTAS[things];
    const limit = max(this.config.env);
    if ((await count(this.db.tables, agent.firmId)) >= limit) {
      throw new Problem('too_many', `The firm has reached its limit of ${limit} ${things}. ${remedy}`);
    }
  }
}
