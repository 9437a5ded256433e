import { Injectable } from '@nestjs/common';
import { type RoundRef, sizeLimits } from '@netround/contract';
import type { Flexibility, Standing } from '@netround/protocol';
import { sizeLimitsFor, type SizeLimitsInForce } from '@netround/submissions';
import type { ListOwner } from '../../platform/caller';
import { Database, type Row } from '../../platform/database/database';
import { toBytes, toFloats, toIndices } from '../../platform/database/vectors';
import { notFound, Problem } from '../../platform/problem';
import { type Frozen, FrozenStore, refuseIfSealed } from '../rebalances/frozen';
import { type Marks, type Participant, ParticipantRepository } from '../rebalances/participant.repository';
import type { StoredRebalance } from '../rebalances/rebalance.repository';
import type { StoredRound } from './round.repository';

/** A list's `opening` is the manager's latest correction, if it has sent one. */
export interface StoredList extends Standing {
  readonly managerId: string;
  /** The round that it was sent in. */
  readonly round: number;
  readonly final: boolean;
  readonly amend: boolean;
  readonly flexible?: Flexibility;
  readonly maxMove?: number;
}

/** A list as it counts in a net. */
export type CountedList = StoredList & Pick<Participant, 'out' | 'wordRound'>;

/** Where a manager stands in a round: all that its signal is made from, and that its list is checked against. */
export interface RoundContext {
  readonly rebalance: Pick<StoredRebalance, 'status' | 'round' | 'releasedAt' | 'tradeDate'>;
  readonly participant: Marks & Pick<Participant, 'nav' | 'openedAt' | 'lastRound'>;
  readonly sizeLimits: SizeLimitsInForce;
  /** Nothing until the round has opened. */
  readonly round?: Pick<StoredRound, 'deadline' | 'closedAt' | 'rho' | 'premium' | 'anchorless'>;
  /** Its list as the round opened. Nothing in the opening, or if it missed that. */
  readonly before?: StoredList;
}

type Joined = RoundRef & Pick<StoredRebalance, 'tradeDate'>;

type ListRow = Omit<Row.Submission, 'rebalanceId'> & { opening: Uint8Array; nav: number };

type ContextRow = ListRow &
  RoundContext['participant'] &
  NonNullable<RoundContext['round']> &
  Omit<RoundContext['rebalance'], 'round'> & {
    current: number;
    isInvited: boolean;
    firmLimits: unknown;
    ownLimits: unknown;
  };

/** The only code that touches managers' lists in the database. Whatever leaves here is private to its manager. */
@Injectable()
export class SubmissionRepository {
  constructor(
    private readonly db: Database,
    private readonly frozen: FrozenStore,
    private readonly participants: ParticipantRepository,
  ) {}

  /**
   * The list of each manager who opened, as it stood after a round: one who missed that round keeps its last. A manager
   * who has given its word since has that list in its place. Lists that were set aside do not count.
   */
  all(rebalanceId: string, round: number, managerId?: string): Promise<CountedList[]> {
    return this.after(rebalanceId, round, true, managerId);
  }

  /** What a manager sent in a round, if anything. */
  async sent(rebalanceId: string, managerId: string, round: number): Promise<StoredList | undefined> {
    return (await this.after(rebalanceId, round, false, managerId)).find((list) => list.round === round);
  }

  /** Admits a manager to a round of one of its firm's rebalances, in one query. */
  async context(manager: ListOwner, { id, round: number }: RoundRef): Promise<RoundContext> {
    const [row] = await this.db.sql<ContextRow>`
      SELECT b.status, b.round AS current, b."releasedAt", b."tradeDate", p."managerId" IS NOT NULL AS "isInvited", p.nav, p."openedAt",
        p."lastRound", p."out", p."wordRound", p.unexplained, p.abandoned, p."correctionRefused", p."heldFrom", p."likelySlip", p."bookDigest",
        (SELECT controls -> 'sizeLimits' FROM "Firm" WHERE id = b."firmId") AS "firmLimits",
        (SELECT "sizeLimits" FROM "Manager" WHERE id = p."managerId") AS "ownLimits",
        r.deadline, r."closedAt", r.rho, r.premium, r.anchorless, l."managerId", l.round, l.assets, l.weights, l.bound, l.final, l.amend, l.deleted,
        l.least, l.urgency, l."maxMove",
        (SELECT weights FROM "Submission"
          WHERE "rebalanceId" = b.id AND "managerId" = l."managerId" AND round <= l.round AND (round = 0 OR amend)
          ORDER BY round DESC LIMIT 1) AS opening
      FROM "Rebalance" b
      LEFT JOIN "Participant" p ON p."rebalanceId" = b.id AND p."managerId" = ${manager.managerId}
      LEFT JOIN "Round" r ON r."rebalanceId" = b.id AND r.number = ${number}
      LEFT JOIN LATERAL (
        SELECT * FROM "Submission" WHERE "rebalanceId" = b.id AND "managerId" = p."managerId" AND round < r.number
          AND (round >= p."heldFrom") IS NOT TRUE
        ORDER BY round DESC LIMIT 1) l ON true
      WHERE b.id = ${id} AND b."firmId" = ${manager.firmId}`;
    if (!row) throw notFound('rebalance', id);

    const { status, current, releasedAt, tradeDate, deadline, closedAt, rho, premium, anchorless } = row;
    return {
      rebalance: { status, round: current, releasedAt, tradeDate },
      participant: admitted(manager, row.isInvited ? row : undefined, await this.frozen.get(id)),
      sizeLimits: sizeLimitsFor(sizeLimits.parse(row.firmLimits ?? {}), sizeLimits.parse(row.ownLimits)),
      round: number <= current ? { deadline, closedAt, rho, premium, anchorless } : undefined,
      before: row.opening ? listOf(row) : undefined,
    };
  }

  /** A manager needs this, or its `context`, before it may read or write its lists in a rebalance. */
  async admit(manager: ListOwner, rebalanceId: string): Promise<Participant> {
    return admitted(
      manager,
      await this.participants.find(rebalanceId, manager.managerId),
      await this.frozen.get(rebalanceId),
    );
  }

  async put(rebalanceId: string, list: StoredList): Promise<void> {
    const { managerId, round, assets, weights, bound, final, amend, flexible, maxMove = null } = list;
    const [least, urgency] = flexible ? [toBytes(flexible.least), toBytes(flexible.urgency)] : [null, null];
    await this.db.sql`
      INSERT INTO "Submission" ("rebalanceId", "managerId", round, assets, weights, bound, final, amend, least, urgency, "maxMove")
      VALUES (${rebalanceId}, ${managerId}, ${round}, ${toBytes(assets)}, ${toBytes(weights)}, ${bound}, ${final}, ${amend},
        ${least}, ${urgency}, ${maxMove})
      ON CONFLICT ("rebalanceId", "managerId", round) DO UPDATE SET assets = EXCLUDED.assets,
        weights = EXCLUDED.weights, bound = EXCLUDED.bound, final = EXCLUDED.final, amend = EXCLUDED.amend,
        least = EXCLUDED.least, urgency = EXCLUDED.urgency, "maxMove" = EXCLUDED."maxMove"`;
  }

  /** Where a manager's latest opening or correction is, of those that this key may read. */
  async lastJoined({ firmId, managerId, heldSince }: ListOwner, except?: string): Promise<Joined | undefined> {
    const [last] = await this.db.sql<Joined>`
      SELECT b.id, b."tradeDate", l.round FROM "Rebalance" b
      JOIN "Participant" p ON p."rebalanceId" = b.id AND p."managerId" = ${managerId} AND p."openedAt" >= ${heldSince}
      JOIN "Submission" l ON l."rebalanceId" = b.id AND l."managerId" = p."managerId" AND (l.round = 0 OR l.amend)
      WHERE b."firmId" = ${firmId} AND b.id IS DISTINCT FROM ${except ?? null} AND p."out" IS NULL
        AND b.status IN ('open', 'completed', 'needs_review')
      ORDER BY b.id DESC, l.round DESC LIMIT 1`;
    return last;
  }

  /** A list turns out to have been a correction. */
  async markAmended(rebalanceId: string, managerId: string, round: number): Promise<void> {
    const where = { rebalanceId, managerId, round, deleted: false };
    await this.db.tables.submission.updateMany({ where, data: { amend: true, bound: 0 } });
  }

  async deleteAll(rebalanceId: string, managerId: string): Promise<void> {
    await this.db.tables.submission.deleteMany({ where: { rebalanceId, managerId } });
  }

  answers(rebalanceId: string): Promise<{ round: number; managerId: string }[]> {
    return this.db.tables.submission.findMany({ where: { rebalanceId }, select: { round: true, managerId: true } });
  }

  /**
   * Empties every list but a manager's opening, its corrections and the one that trades, and says how many. The row
   * stays as the record of who answered.
   */
  emptyInterim(rebalanceId: string, settledRound: number): Promise<number> {
    return this.db.tables.$executeRaw`
      UPDATE "Submission" list SET deleted = true, assets = '', weights = '', bound = 0, least = NULL, urgency = NULL
      WHERE "rebalanceId" = ${rebalanceId}::uuid AND round > 0 AND NOT amend AND round <> (
        SELECT max(round) FROM "Submission" JOIN "Participant" USING ("rebalanceId", "managerId")
        WHERE "rebalanceId" = list."rebalanceId" AND "managerId" = list."managerId"
          AND round <= greatest(${settledRound}::int, "wordRound") AND (round >= "heldFrom") IS NOT TRUE)`;
  }

  private async after(
    rebalanceId: string,
    round: number,
    asCounted: boolean,
    managerId?: string,
  ): Promise<CountedList[]> {
    const rows = await this.db.sql<ListRow & Pick<CountedList, 'out' | 'wordRound'>>`
      SELECT p."managerId", p.nav, p."out", p."wordRound", l.round, l.assets, l.weights, l.bound, l.final, l.amend, l.deleted,
        l.least, l.urgency, l."maxMove",
        (SELECT weights FROM "Submission"
          WHERE "rebalanceId" = p."rebalanceId" AND "managerId" = p."managerId" AND round <= l.round AND (round = 0 OR amend)
          ORDER BY round DESC LIMIT 1) AS opening
      FROM "Participant" p JOIN LATERAL (
        SELECT * FROM "Submission" WHERE "rebalanceId" = p."rebalanceId" AND "managerId" = p."managerId"
          AND round <= greatest(${round}, CASE WHEN ${asCounted} THEN p."wordRound" END)
          AND (${asCounted} AND round >= p."heldFrom") IS NOT TRUE
        ORDER BY round DESC LIMIT 1) l ON true
      WHERE p."rebalanceId" = ${rebalanceId} AND p."managerId" = coalesce(${managerId}, p."managerId")
      ORDER BY p."managerId"`;
    return rows.map((row) => ({ ...listOf(row), out: row.out, wordRound: row.wordRound }));
  }
}

/** An admin can issue a key in any manager's name, so such a key is kept out of what the manager had already joined. */
function admitted<Invited extends Pick<Participant, 'openedAt'>>(
  { heldSince }: ListOwner,
  participant: Invited | undefined,
  frozen: Frozen,
): Invited {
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

function listOf(row: ListRow): StoredList {
  const { managerId, round, nav, bound, final, amend, least, urgency, maxMove } = row;
  if (row.deleted) {
    throw new Problem(
      'list_deleted',
      `This needs the list of round ${round}, which was deleted after the retention period. The opening and the result are kept.`,
    );
  }
  return {
    managerId,
    round,
    nav,
    assets: toIndices(row.assets),
    weights: toFloats(row.weights),
    opening: toFloats(row.opening),
    bound,
    final,
    amend,
    flexible: least && urgency ? { least: toFloats(least), urgency: toFloats(urgency) } : undefined,
    maxMove: maxMove ?? undefined,
  };
}
