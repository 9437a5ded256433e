import { Injectable } from '@nestjs/common';
import type { FrozenInputs } from '@netround/contract';
import { Database, type Row } from '../../platform/database/database';

export type Participant = Row.Participant;

/** Who is invited to a rebalance, and how far each has got. It holds nothing of a list. */
@Injectable()
export class ParticipantRepository {
  constructor(private readonly db: Database) {}

  async invite(rebalanceId: string, managers: FrozenInputs['managers']): Promise<void> {
    await this.db.tables.participant.createMany({ data: managers.map(({ id }) => ({ rebalanceId, managerId: id })) });
  }

  all(rebalanceId: string, managerId?: string): Promise<Participant[]> {
    return this.db.tables.participant.findMany({ where: { rebalanceId, managerId }, orderBy: { managerId: 'asc' } });
  }

  /**
   * Notes a manager's answer to a round, and says whether it was the last one awaited. The opening waits for all who
   * are invited. A later round waits for those who opened and are not final.
   */
  async answered(
    rebalanceId: string,
    { managerId, round, final }: { managerId: string; round: number; final: boolean },
    at: Date,
  ): Promise<boolean> {
    const awaited = await this.db.sql`
      WITH noted AS (
        UPDATE "Participant" SET "lastRound" = ${round}, final = ${final}, "openedAt" = coalesce("openedAt", ${at})
        WHERE "rebalanceId" = ${rebalanceId} AND "managerId" = ${managerId}
      )
      SELECT FROM "Participant" WHERE "rebalanceId" = ${rebalanceId} AND "managerId" <> ${managerId}
        AND CASE WHEN ${round === 0} THEN "lastRound" IS NULL ELSE "lastRound" < ${round} AND NOT final END
      LIMIT 1`;
    return awaited.length === 0;
  }

  /** Notes the answers that a sealed sum counted. */
  async counted(rebalanceId: string, round: number, managerIds: string[], final: string[], at: Date): Promise<void> {
    await this.db.sql`
      UPDATE "Participant"
      SET "lastRound" = ${round}, final = "managerId" = ANY(${final}::uuid[]), "openedAt" = coalesce("openedAt", ${at})
      WHERE "rebalanceId" = ${rebalanceId} AND "managerId" = ANY(${managerIds}::uuid[])`;
  }
}
