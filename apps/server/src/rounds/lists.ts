import { Injectable } from '@nestjs/common';
import type { Standing } from '@netround/protocol';
import type { ManagerCaller } from '../platform/caller';
import { Database, type Row } from '../platform/database/database';
import { toBytes, toFloats, toIndices } from '../platform/database/vectors';
import { Problem } from '../platform/problem';
import { FrozenStore } from '../rebalances/frozen';
import { refuseIfSealed } from '../sealed/seats';

export interface StoredList extends Standing {
  readonly managerId: string;
  /** The round that it was sent in. */
  readonly round: number;
  readonly final: boolean;
}

/** The only code that touches managers' lists in the database. Whatever leaves here is private to its manager. */
@Injectable()
export class Lists {
  constructor(
    private readonly db: Database,
    private readonly frozen: FrozenStore,
  ) {}

  /** The list of each manager who opened, as it stood after a round: one who missed that round keeps its last. */
  async all(rebalanceId: string, round: number, managerId?: string): Promise<StoredList[]> {
    const { navOf } = await this.frozen.get(rebalanceId);
    const rows = await this.db.tables.$queryRaw<(Row.Submission & { opening: Uint8Array })[]>`
      SELECT latest.*, opening.weights AS opening
      FROM "Submission" opening, LATERAL (
        SELECT * FROM "Submission"
        WHERE "rebalanceId" = opening."rebalanceId" AND "managerId" = opening."managerId" AND round <= ${round}
        ORDER BY round DESC LIMIT 1) latest
      WHERE opening."rebalanceId" = ${rebalanceId}::uuid AND opening.round = 0
        AND (${managerId ?? null}::uuid IS NULL OR opening."managerId" = ${managerId ?? null}::uuid)
      ORDER BY opening."managerId"`;
    const gone = rows.find(({ deleted }) => deleted);
    if (gone) {
      throw new Problem(
        'list_deleted',
        `This needs the list of round ${gone.round}, which was deleted after the retention period. The opening and the result are kept.`,
      );
    }
    return rows.map(({ managerId, round, assets, weights, opening, bound, final }) => ({
      managerId,
      round,
      nav: navOf.get(managerId)!,
      assets: toIndices(assets),
      weights: toFloats(weights),
      opening: toFloats(opening),
      bound,
      final,
    }));
  }

  /** One manager's list after a round, or nothing if it has not opened. */
  async of(rebalanceId: string, managerId: string, round: number): Promise<StoredList | undefined> {
    return (await this.all(rebalanceId, round, managerId))[0];
  }

  async put(
    rebalanceId: string,
    { managerId, round, assets, weights, bound, final }: StoredList,
    at: Date,
  ): Promise<void> {
    await this.db.tables.$executeRaw`
      WITH stored AS (
        INSERT INTO "Submission" ("rebalanceId", "managerId", round, assets, weights, bound, final)
        VALUES (${rebalanceId}::uuid, ${managerId}::uuid, ${round}, ${toBytes(assets)}, ${toBytes(weights)}, ${bound}, ${final})
        ON CONFLICT ("rebalanceId", "managerId", round) DO UPDATE
        SET assets = EXCLUDED.assets, weights = EXCLUDED.weights, bound = EXCLUDED.bound, final = EXCLUDED.final
      )
      UPDATE "Participant" SET "lastRound" = ${round}, final = ${final}, "openedAt" = coalesce("openedAt", ${at})
      WHERE "rebalanceId" = ${rebalanceId}::uuid AND "managerId" = ${managerId}::uuid`;
  }

  /**
   * A manager's place in a rebalance, which it needs before it may read or write its lists there. An admin can issue
   * a key in any manager's name, so such a key is kept out of the rebalances that the manager had already joined.
   */
  async admit({ managerId, heldSince }: ManagerCaller, rebalanceId: string): Promise<Row.Participant> {
    const participant = await this.db.tables.participant.findFirst({ where: { rebalanceId, managerId } });
    if (!participant) throw new Problem('not_invited', 'You were not invited to this rebalance.');
    refuseIfSealed(await this.frozen.get(rebalanceId));
    if (participant.openedAt && participant.openedAt < heldSince) {
      throw new Problem(
        'key_too_new',
        'This key was issued after your opening list was sent, so it has no access to your lists in this rebalance.',
      );
    }
    return participant;
  }
}
