import { Injectable } from '@nestjs/common';
import type { Plan, Prices } from '@netround/protocol';
import { Database } from '../../platform/database/database';
import { toBytes, toFloats } from '../../platform/database/vectors';
import type { RoundJob } from './round-aggregator';
import { pricesOf, summaryOf } from './stored-plan';

type PlanRow = Record<'net' | 'target' | 'dual' | 'premium', Uint8Array<ArrayBuffer>> & {
  rho: string;
  summaries: string[];
};

/** The planner's memory between its turns. A round holds the prices that it opened with, and the state after it. */
@Injectable()
export class RoundRepository {
  constructor(private readonly db: Database) {}

  /** The plan that opened a round. The opening has none. */
  async before({ rebalanceId, round }: RoundJob, managers: number): Promise<Plan | undefined> {
    if (round === 0) return undefined;
    const [row] = await this.db.sql<PlanRow>`
      SELECT last.net, last.target, last.dual, r.rho, r.premium, ARRAY(
        SELECT summary FROM "Round" WHERE "rebalanceId" = r."rebalanceId" AND number < r.number ORDER BY number
      ) AS summaries
      FROM "Round" r JOIN "Round" last ON last."rebalanceId" = r."rebalanceId" AND last.number = r.number - 1
      WHERE r."rebalanceId" = ${rebalanceId} AND r.number = ${round}`;
    return {
      admm: { managers, net: toFloats(row.net), target: toFloats(row.target), dual: toFloats(row.dual) },
      history: row.summaries.map((summary) => summaryOf({ summary })),
      next: pricesOf(row),
    };
  }

  /** Keeps the state after a round. False if another run of the job has done so. */
  async keep({ rebalanceId, round }: RoundJob, { admm, history }: Plan): Promise<boolean> {
    const kept = await this.db.sql`
      UPDATE "Round" SET net = ${toBytes(admm.net)}, target = ${toBytes(admm.target)}, dual = ${toBytes(admm.dual)},
        summary = ${JSON.stringify(history.at(-1))}
      WHERE "rebalanceId" = ${rebalanceId} AND number = ${round} AND summary IS NULL
      RETURNING number`;
    return kept.length > 0;
  }

  /** Adds the round after this one at these prices, and moves the rebalance on to it. */
  async openNext({ rebalanceId, round }: RoundJob, { rho, premium }: Prices, now: Date, deadline: Date): Promise<void> {
    await this.db.sql`
      WITH opened AS (
        INSERT INTO "Round" ("rebalanceId", number, "openedAt", deadline, rho, premium)
        VALUES (${rebalanceId}, ${round + 1}, ${now}, ${deadline}, ${String(rho)}, ${toBytes(premium)})
      )
      UPDATE "Rebalance" SET round = ${round + 1}, deadline = ${deadline} WHERE id = ${rebalanceId}`;
  }
}
