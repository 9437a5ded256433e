import { Injectable } from '@nestjs/common';
import { Database, type Row } from '../../platform/database/database';

export type Participant = Row.Participant;

type Invitee = Pick<Participant, 'managerId' | 'name' | 'nav' | 'dayNav'>;

/** What a manager's lists have left behind, beside their amounts. */
export type Marks = Pick<
  Participant,
  'out' | 'wordRound' | 'unexplained' | 'abandoned' | 'correctionRefused' | 'heldFrom' | 'likelySlip' | 'bookDigest'
>;

/** Who is invited to a rebalance, and where each stands. It holds no symbol or amount of a list. */
@Injectable()
export class ParticipantRepository {
  constructor(private readonly db: Database) {}

  async invite(rebalanceId: string, invitees: readonly Invitee[]): Promise<void> {
    await this.db.tables.participant.createMany({ data: invitees.map((invitee) => ({ rebalanceId, ...invitee })) });
  }

  /** In the order of the managers' creation. */
  all(rebalanceId: string, managerId?: string): Promise<Participant[]> {
    return this.db.tables.participant.findMany({ where: { rebalanceId, managerId }, orderBy: { managerId: 'asc' } });
  }

  async find(rebalanceId: string, managerId: string): Promise<Participant | undefined> {
    return (await this.all(rebalanceId, managerId))[0];
  }

  update(
    rebalanceId: string,
    managerId: string,
    change: Partial<Omit<Participant, keyof Invitee | 'rebalanceId'>>,
  ): Promise<Participant> {
    return this.db.tables.participant.update({
      where: { rebalanceId_managerId: { rebalanceId, managerId } },
      data: change,
    });
  }

  /** Notes a manager's answer to a round. */
  async answered(
    rebalanceId: string,
    { managerId, round, final }: { managerId: string; round: number; final: boolean },
    marks: Marks,
    at: Date,
  ): Promise<void> {
    await this.db.sql`
      UPDATE "Participant" SET "lastRound" = ${round}, final = ${final}, "openedAt" = coalesce("openedAt", ${at}),
        "out" = ${marks.out}, "wordRound" = ${marks.wordRound}, unexplained = ${marks.unexplained},
        abandoned = ${marks.abandoned}, "correctionRefused" = ${marks.correctionRefused},
        "heldFrom" = ${marks.heldFrom}, "likelySlip" = ${marks.likelySlip}, "bookDigest" = ${marks.bookDigest}, lodged = false
      WHERE "rebalanceId" = ${rebalanceId} AND "managerId" = ${managerId}`;
  }

  /** Whether a manager has opened in any rebalance of a date since some time. */
  async hasOpenedSince(managerId: string, tradeDate: string, since: Date): Promise<boolean> {
    const where = { managerId, openedAt: { gt: since }, rebalance: { tradeDate } };
    return (await this.db.tables.participant.count({ where })) > 0;
  }

  /** A slip that is already noted stays. */
  async suspect(rebalanceId: string, managerId: string, likelySlip: Participant['likelySlip']): Promise<void> {
    const where = { rebalanceId, managerId, likelySlip: null };
    await this.db.tables.participant.updateMany({ where, data: { likelySlip } });
  }

  /** Notes that the service has answered a round for these managers. */
  async answeredFor(rebalanceId: string, managerIds: string[], round: number): Promise<void> {
    await this.db.sql`
      UPDATE "Participant" SET "lastRound" = ${round} WHERE "rebalanceId" = ${rebalanceId} AND "managerId" = ANY(${managerIds})`;
  }

  /** Notes, by manager, whether the rounds cut it back. */
  async compared(rebalanceId: string, verdicts: ReadonlyMap<string, boolean>): Promise<void> {
    if (verdicts.size === 0) return;
    const cutBack = [...verdicts.keys()].filter((managerId) => verdicts.get(managerId));
    await this.db.sql`
      UPDATE "Participant" SET "cutBack" = "managerId" = ANY(${cutBack})
      WHERE "rebalanceId" = ${rebalanceId} AND "managerId" = ANY(${[...verdicts.keys()]})`;
  }

  /** The opening waits for all who are invited, and a later round for those who opened and are not final, unless they are out. */
  async allHaveAnswered(rebalanceId: string, round: number): Promise<boolean> {
    const awaited = await this.db.sql`
      SELECT FROM "Participant" WHERE "rebalanceId" = ${rebalanceId} AND "out" IS NULL
        AND CASE WHEN ${round === 0} THEN "lastRound" IS NULL ELSE "lastRound" < ${round} AND NOT final END
      LIMIT 1`;
    return awaited.length === 0;
  }

  /** Notes the answers that a sealed sum counted. The lists are those managers' ids. */
  async counted(
    rebalanceId: string,
    round: number,
    who: Record<'counted' | 'final' | 'words' | 'unexplained', string[]>,
    at: Date,
  ): Promise<void> {
    await this.db.sql`
      UPDATE "Participant" SET "lastRound" = ${round}, final = "managerId" = ANY(${who.final}), "openedAt" = coalesce("openedAt", ${at}),
        "wordRound" = CASE WHEN "managerId" = ANY(${who.words}) THEN ${round} ELSE "wordRound" END,
        "correctionRefused" = "correctionRefused" AND "managerId" <> ALL(${who.words}),
        unexplained = CASE WHEN "managerId" = ANY(${who.unexplained}) THEN array_append(unexplained, ${round}) ELSE unexplained END
      WHERE "rebalanceId" = ${rebalanceId} AND "managerId" = ANY(${who.counted})`;
  }
}
