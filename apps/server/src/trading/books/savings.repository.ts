import { Injectable } from '@nestjs/common';
import type { Estimate, OwnSaving, SavingsDay, SavingsQuery } from '@netround/contract';
import type { ManagerCaller, StaffCaller } from '../../platform/caller';
import { Database } from '../../platform/database/database';

/** Totals across rebalances. It only reads. */
@Injectable()
export class SavingsRepository {
  constructor(private readonly db: Database) {}

  /** The latest trade dates with a completed rebalance, oldest first. */
  async byDay({ firmId }: StaffCaller, { days }: SavingsQuery): Promise<SavingsDay[]> {
    const rows = await this.db.tables.$queryRaw<(Omit<SavingsDay, 'estimate'> & Estimate)[]>`
      SELECT "tradeDate", count(*)::int AS rebalances, max(nav) AS nav,
        sum(nav * "costAlone") AS alone, sum(nav * "costOpening") AS opening, sum(nav * "costFinal") AS final,
        CASE WHEN bool_and(coalesce(filled, 0) >= 1) THEN sum(nav * "costRealised") END AS realised
      FROM "Rebalance" WHERE "firmId" = ${firmId}::uuid AND status = 'completed'
      GROUP BY "tradeDate" ORDER BY "tradeDate" DESC LIMIT ${days}`;
    return rows.reverse().map(({ alone, opening, final, ...day }) => ({ ...day, estimate: { alone, opening, final } }));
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
