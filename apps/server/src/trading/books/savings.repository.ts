import { Injectable } from '@nestjs/common';
import type { CutBack, Estimate, OwnSaving, SavingsDay, SavingsQuery } from '@netround/contract';
import type { ManagerCaller, StaffCaller } from '../../platform/caller';
import { Database } from '../../platform/database/database';

type DayRow = Omit<SavingsDay, 'estimate' | 'shadow'> &
  Estimate &
  Record<'shadows' | 'netting' | 'crossing' | 'rounds', number> & { alphaShadow: number | null };

/** Totals across rebalances. It only reads. */
@Injectable()
export class SavingsRepository {
  constructor(private readonly db: Database) {}

  /** The latest trade dates with a rebalance that was released, or completed in shadow mode. Oldest first. */
  async byDay({ firmId }: StaffCaller, { days }: SavingsQuery): Promise<SavingsDay[]> {
    const rows = await this.db.tables.$queryRaw<DayRow[]>`
      SELECT "tradeDate", max(nav) AS nav, count("releasedAt")::int AS rebalances,
        sum(traded * "costAlone") AS alone, sum(traded * "costOpening") AS opening, sum(traded * "costFinal") AS final,
        sum(traded * apart) AS unnetted, sum((nav - traded) * (apart - "costOpening")) AS crossing,
        CASE WHEN bool_and("alphaBound" IS NOT NULL) THEN sum(traded * "alphaBound") END AS "alphaGivenUp",
        sum(nav * "alphaShadow") AS "alphaShadow",
        CASE WHEN bool_and(filled >= 1) THEN sum(nav * "costRealised") END AS realised,
        count(*) FILTER (WHERE "isShadow")::int AS shadows,
        sum((nav - traded) * ("costAlone" - "costOpening")) AS netting,
        coalesce(sum(nav * ("costOpening" - "costShadow")), 0) AS rounds
      FROM "Rebalance", LATERAL (
        SELECT CASE WHEN "releasedAt" IS NULL THEN 0 ELSE nav END AS traded, "settleReason" = 'shadow_mode' AS "isShadow",
          coalesce("costUnnetted", greatest("costAlone", "costOpening")) AS apart) kind
      WHERE "firmId" = ${firmId}::uuid AND status = 'completed' AND ("releasedAt" IS NOT NULL OR "isShadow")
      GROUP BY "tradeDate" ORDER BY "tradeDate" DESC LIMIT ${days}`;
    return rows
      .reverse()
      .map(({ alone, unnetted, opening, final, shadows, netting, crossing, rounds, alphaShadow, ...day }) => ({
        ...day,
        estimate: { alone, unnetted, opening, final },
        shadow: shadows > 0 ? { rebalances: shadows, netting, crossing, rounds, alphaGivenUp: alphaShadow } : null,
      }));
  }

  /** By active manager, over the completed rebalances of the latest trade dates. */
  cutBacks({ firmId }: StaffCaller, { days }: SavingsQuery): Promise<Omit<CutBack, 'persistent'>[]> {
    return this.db.tables.$queryRaw`
      WITH completed AS (SELECT id, "tradeDate" FROM "Rebalance" WHERE "firmId" = ${firmId}::uuid AND status = 'completed')
      SELECT m.id AS "managerId", m.name, count(p."cutBack")::int AS compared, count(*) FILTER (WHERE p."cutBack")::int AS "cutBack"
      FROM "Manager" m LEFT JOIN "Participant" p ON p."managerId" = m.id AND p."rebalanceId" IN (
        SELECT id FROM completed WHERE "tradeDate" IN (SELECT DISTINCT "tradeDate" FROM completed ORDER BY 1 DESC LIMIT ${days}))
      WHERE m."firmId" = ${firmId}::uuid AND m.active GROUP BY m.id ORDER BY m.id`;
  }

  /** A manager's latest released rebalances, oldest first. A key sees none that the manager joined before it was issued. */
  async own({ firmId, managerId, heldSince }: ManagerCaller, { days }: SavingsQuery): Promise<OwnSaving[]> {
    const rows = await this.db.tables.$queryRaw<OwnSaving[]>`
      SELECT "rebalanceId", r."tradeDate", s."costAlone" AS alone, s."costTogether" AS together
      FROM "Statement" s JOIN "Participant" p USING ("rebalanceId", "managerId") JOIN "Rebalance" r ON r.id = "rebalanceId"
      WHERE r."firmId" = ${firmId}::uuid AND "managerId" = ${managerId}::uuid AND p."openedAt" >= ${heldSince}
      ORDER BY r."tradeDate" DESC, r.id DESC LIMIT ${days}`;
    return rows.reverse();
  }
}
