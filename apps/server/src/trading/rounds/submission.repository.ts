import { Injectable } from '@nestjs/common';
import type { RoundRef } from '@netround/contract';
import type { Standing } from '@netround/protocol';
import type { ManagerCaller } from '../../platform/caller';
import { Database, type Row } from '../../platform/database/database';
import { toBytes, toFloats, toIndices } from '../../platform/database/vectors';
import { notFound, Problem } from '../../platform/problem';
import { type Frozen, FrozenStore, refuseIfSealed } from '../rebalances/frozen';
import { ParticipantRepository } from '../rebalances/participant.repository';
import type { StoredRebalance } from '../rebalances/rebalance.repository';

export interface StoredList extends Standing {
  readonly managerId: string;
  /** The round that it was sent in. */
  readonly round: number;
  readonly final: boolean;
}

/** Where a manager stands in a round: all that its signal is made from, and that its list is checked against. */
export interface RoundContext {
  readonly rebalance: Pick<StoredRebalance, 'status' | 'round'>;
  readonly participant: Pick<Row.Participant, 'openedAt' | 'lastRound'>;
  /** Nothing until the round has opened. */
  readonly round?: Pick<Row.Round, 'deadline' | 'closedAt' | 'rho' | 'premium'>;
  /** Its list as the round opened. Nothing in the opening, or if it missed that. */
  readonly before?: StoredList;
}

type ListRow = Omit<Row.Submission, 'rebalanceId'> & { opening: Uint8Array };
type ContextRow = ListRow &
  RoundContext['participant'] &
  NonNullable<RoundContext['round']> & { status: StoredRebalance['status']; current: number; isInvited: boolean };

/** The only code that touches managers' lists in the database. Whatever leaves here is private to its manager. */
@Injectable()
export class SubmissionRepository {
  constructor(
    private readonly db: Database,
    private readonly frozen: FrozenStore,
    private readonly participants: ParticipantRepository,
  ) {}

  /** The list of each manager who opened, as it stood after a round: one who missed that round keeps its last. */
  async all(rebalanceId: string, round: number, managerId?: string): Promise<StoredList[]> {
    const frozen = await this.frozen.get(rebalanceId);
    const rows = await this.db.sql<ListRow>`
      SELECT "managerId", l.round, l.assets, l.weights, l.bound, l.final, l.deleted, opening.weights AS opening
      FROM "Submission" opening JOIN LATERAL (
        SELECT * FROM "Submission"
        WHERE "rebalanceId" = opening."rebalanceId" AND "managerId" = opening."managerId" AND round <= ${round}
        ORDER BY round DESC LIMIT 1) l USING ("managerId")
      WHERE opening."rebalanceId" = ${rebalanceId} AND opening.round = 0
        AND "managerId" = coalesce(${managerId}, "managerId")
      ORDER BY "managerId"`;
    return rows.map((row) => listOf(row, frozen));
  }

  /** Admits a manager to a round of one of its firm's rebalances, in one query. */
  async context(manager: ManagerCaller, { id, round: number }: RoundRef): Promise<RoundContext> {
    const [row] = await this.db.sql<ContextRow>`
      SELECT b.status, b.round AS current, p."managerId" IS NOT NULL AS "isInvited", p."openedAt", p."lastRound",
        r.deadline, r."closedAt", r.rho, r.premium,
        l."managerId", l.round, l.assets, l.weights, l.bound, l.final, l.deleted, opening.weights AS opening
      FROM "Rebalance" b
      LEFT JOIN "Participant" p ON p."rebalanceId" = b.id AND p."managerId" = ${manager.managerId}
      LEFT JOIN "Round" r ON r."rebalanceId" = b.id AND r.number = ${number}
      LEFT JOIN LATERAL (
        SELECT * FROM "Submission" WHERE "rebalanceId" = b.id AND "managerId" = p."managerId" AND round < r.number
        ORDER BY round DESC LIMIT 1) l ON true
      LEFT JOIN "Submission" opening
        ON opening."rebalanceId" = b.id AND opening."managerId" = l."managerId" AND opening.round = 0
      WHERE b.id = ${id} AND b."firmId" = ${manager.firmId}`;
    if (!row) throw notFound('rebalance', id);

    const { status, current, isInvited, openedAt, lastRound, deadline, closedAt, rho, premium } = row;
    const frozen = await this.frozen.get(id);
    return {
      rebalance: { status, round: current },
      participant: admitted(manager, isInvited ? { openedAt, lastRound } : null, frozen),
      round: number <= current ? { deadline, closedAt, rho, premium } : undefined,
      before: row.opening ? listOf(row, frozen) : undefined,
    };
  }

  /** One manager's list after a round, or nothing if it has not opened. */
  async of(rebalanceId: string, managerId: string, round: number): Promise<StoredList | undefined> {
    return (await this.all(rebalanceId, round, managerId))[0];
  }

  async put(rebalanceId: string, { managerId, round, assets, weights, bound, final }: StoredList): Promise<void> {
    await this.db.sql`
      INSERT INTO "Submission" ("rebalanceId", "managerId", round, assets, weights, bound, final)
      VALUES (${rebalanceId}, ${managerId}, ${round}, ${toBytes(assets)}, ${toBytes(weights)}, ${bound}, ${final})
      ON CONFLICT ("rebalanceId", "managerId", round) DO UPDATE
      SET assets = EXCLUDED.assets, weights = EXCLUDED.weights, bound = EXCLUDED.bound, final = EXCLUDED.final`;
  }

  answers(rebalanceId: string): Promise<{ round: number; managerId: string }[]> {
    return this.db.tables.submission.findMany({ where: { rebalanceId }, select: { round: true, managerId: true } });
  }

  /**
   * Empties every list but a manager's opening and the one that settled, and says how many. The row stays as the
   * record of who answered. A manager who missed the settled round settled on its last list.
   */
  emptyInterim(rebalanceId: string, settledRound: number): Promise<number> {
    return this.db.tables.$executeRaw`
      UPDATE "Submission" list SET deleted = true, assets = '', weights = '', bound = 0
      WHERE "rebalanceId" = ${rebalanceId}::uuid AND round > 0 AND round <> (
        SELECT max(round) FROM "Submission"
        WHERE "rebalanceId" = list."rebalanceId" AND "managerId" = list."managerId" AND round <= ${settledRound})`;
  }

  /** A manager needs this, or its `context`, before it may read or write its lists in a rebalance. */
  async admit(manager: ManagerCaller, rebalanceId: string): Promise<void> {
    const [participant] = await this.participants.all(rebalanceId, manager.managerId);
    admitted(manager, participant ?? null, await this.frozen.get(rebalanceId));
  }
}

/** An admin can issue a key in any manager's name, so such a key is kept out of what the manager had already joined. */
function admitted(
  { heldSince }: ManagerCaller,
  participant: RoundContext['participant'] | null,
  frozen: Frozen,
): RoundContext['participant'] {
  if (!participant) throw new Problem('not_invited', 'You were not invited to this rebalance.');
  refuseIfSealed(frozen);
  if (participant.openedAt && participant.openedAt < heldSince) {
    throw new Problem(
      'key_too_new',
      'This key was issued after your opening list was sent, so it has no access to your lists in this rebalance.',
    );
  }
  return participant;
}

function listOf(row: ListRow, { navOf }: Frozen): StoredList {
  const { managerId, round, assets, weights, opening, bound, final } = row;
  if (row.deleted) {
    throw new Problem(
      'list_deleted',
      `This needs the list of round ${round}, which was deleted after the retention period. The opening and the result are kept.`,
    );
  }
  return {
    managerId,
    round,
    nav: navOf.get(managerId)!,
    assets: toIndices(assets),
    weights: toFloats(weights),
    opening: toFloats(opening),
    bound,
    final,
  };
}
