import { Injectable } from '@nestjs/common';
import type { Plan, Prices, RoundSummary } from '@netround/protocol';
import { Database, type Row } from '../../platform/database/database';
import { toBytes, toFloats } from '../../platform/database/vectors';
import type { RoundJob } from './round-aggregator';
import { pricesOf, summaryOf } from './stored-plan';

type PlanRow = Record<'net' | 'target' | 'dual' | 'premium', Uint8Array<ArrayBuffer>> & {
  rho: string;
  anchorless: boolean;
  summaries: string[];
};

export type StoredRound = Omit<Row.Round, 'rebalanceId'>;

/** The planner's memory between its turns. A round holds the prices that it opened with, and the state after it. */
@Injectable()
export class RoundRepository {
  constructor(private readonly db: Database) {}

  /** A round that the planner has closed. */
  async planned(rebalanceId: string, number: number): Promise<{ net: Float64Array; summary: RoundSummary }> {
    const row = await this.db.tables.round.findFirstOrThrow({
      where: { rebalanceId, number },
      select: { net: true, summary: true },
    });
    return { net: toFloats(row.net!), summary: summaryOf(row) };
  }

  /** The prices that a round after the opening opened with. */
  async prices(rebalanceId: string, number: number): Promise<Prices> {
    return pricesOf(
      await this.db.tables.round.findFirstOrThrow({
        where: { rebalanceId, number },
        select: { rho: true, premium: true, anchorless: true },
      }),
    );
  }

  /** Without their vectors. */
  all(rebalanceId: string): Promise<Pick<StoredRound, 'number' | 'openedAt' | 'deadline' | 'closedAt' | 'summary'>[]> {
    const select = { number: true, openedAt: true, deadline: true, closedAt: true, summary: true };
    return this.db.tables.round.findMany({ where: { rebalanceId }, select, orderBy: { number: 'asc' } });
  }

  async times(rebalanceId: string, number: number): Promise<Pick<StoredRound, 'deadline' | 'closedAt'>> {
    const [times] = await this.db.sql<Pick<StoredRound, 'deadline' | 'closedAt'>>`
      SELECT deadline, "closedAt" FROM "Round" WHERE "rebalanceId" = ${rebalanceId} AND number = ${number}`;
    return times;
  }

  /** It moves the deadline of a round that is still open. */
  async extend(rebalanceId: string, number: number, deadline: Date): Promise<void> {
    await this.db.tables.round.updateMany({ where: { rebalanceId, number, closedAt: null }, data: { deadline } });
  }

  /** From here on it takes no list. False if that was so already. */
  async close(rebalanceId: string, number: number, at: Date): Promise<boolean> {
    const closed = await this.db.sql`
      UPDATE "Round" SET "closedAt" = ${at}
      WHERE "rebalanceId" = ${rebalanceId} AND number = ${number} AND "closedAt" IS NULL RETURNING number`;
    return closed.length > 0;
  }

  /** The plan that opened a round. The opening has none. */
  async before({ rebalanceId, round }: RoundJob, managers: number): Promise<Plan | undefined> {
    if (round === 0) return undefined;
    const [row] = await this.db.sql<PlanRow>`
      SELECT last.net, last.target, last.dual, r.rho, r.premium, r.anchorless, ARRAY(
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

  /** The opening has no prices. */
  async open(rebalanceId: string, number: number, now: Date, deadline: Date, prices?: Prices): Promise<void> {
    const [rho, premium] = prices ? [String(prices.rho), toBytes(prices.premium)] : [null, null];
    await this.db.sql`
      INSERT INTO "Round" ("rebalanceId", number, "openedAt", deadline, rho, premium, anchorless)
      VALUES (${rebalanceId}, ${number}, ${now}, ${deadline}, ${rho}, ${premium}, ${prices?.anchorless ?? false})`;
  }
}
