import { Injectable } from '@nestjs/common';
import {
  type FrozenInputs,
  frozenInputs,
  type LeftOutAsset,
  type RebalanceQuery,
  type RebalanceSettings,
  rebalanceSettings,
  releaseNotes,
} from '@netround/contract';
import type { Agent } from '../../platform/caller';
import { Database, type Row } from '../../platform/database/database';
import type { Prisma } from '../../platform/database/generated/client';
import { fromJson } from '../../platform/database/json';
import { pageArguments } from '../../platform/database/paging';
import { notFound } from '../../platform/problem';
import { TRANSITIONS } from './status';

export type StoredRebalance = Omit<Row.Rebalance, 'settings'> & { readonly settings: RebalanceSettings };

/** A rebalance as a transaction has just read it. */
export type Live = Pick<StoredRebalance, 'id' | 'status' | 'releasedAt'>;

type Change = Partial<Omit<StoredRebalance, 'id' | 'firmId' | 'tradeDate' | 'settings' | 'nav' | 'createdAt'>>;

/** Rebalances, and the inputs that they froze. */
@Injectable()
export class RebalanceRepository {
  constructor(private readonly db: Database) {}

  async add(
    given: Pick<StoredRebalance, 'firmId' | 'tradeDate' | 'deadline' | 'createdAt'>,
    inputs: FrozenInputs,
  ): Promise<StoredRebalance> {
    const { settings, nav } = inputs;
    const data = { ...given, settings, nav, inputs: { create: { json: JSON.stringify(inputs) } } };
    return rebalanceOf(await this.db.tables.rebalance.create({ data }));
  }

  async update(id: string, change: Change): Promise<StoredRebalance> {
    return rebalanceOf(await this.db.tables.rebalance.update({ where: { id }, data: change }));
  }

  async moveTo(id: string, round: number, deadline: Date): Promise<void> {
    await this.db.sql`UPDATE "Rebalance" SET round = ${round}, deadline = ${deadline} WHERE id = ${id}`;
  }

  /** The one way to a rebalance from an id that a caller gave: another firm's does not exist. */
  async find({ firmId }: Pick<Agent, 'firmId'>, id: string): Promise<StoredRebalance> {
    const row = await this.db.tables.rebalance.findFirst({ where: { id, firmId } });
    if (!row) throw notFound('rebalance', id);
    return rebalanceOf(row);
  }

  /** Nothing if it has moved on from that round, or has ended. */
  async openIn(id: string, round: number): Promise<Live | undefined> {
    const [rebalance] = await this.db.sql<Live>`
      SELECT id, status, "releasedAt" FROM "Rebalance" WHERE id = ${id} AND round = ${round} AND status = 'open'`;
    return rebalance;
  }

  async inputs(rebalanceId: string): Promise<FrozenInputs> {
    const { json } = await this.db.tables.rebalanceInputs.findUniqueOrThrow({ where: { rebalanceId } });
    return fromJson(frozenInputs, json);
  }

  /** Newest first. */
  page(firmId: string, query: RebalanceQuery): Promise<StoredRebalance[]> {
    return this.many(pageArguments({ firmId, status: query.status, tradeDate: query.tradeDate }, query, 'desc'));
  }

  async lastReleasedDate(firmId: string): Promise<string | undefined> {
    const last = await this.db.tables.rebalance.findFirst({
      where: { firmId, releasedAt: { not: null } },
      select: { tradeDate: true },
      orderBy: { tradeDate: 'desc' },
    });
    return last?.tradeDate;
  }

  countOpen(firmId: string): Promise<number> {
    return this.db.tables.rebalance.count({ where: { firmId, status: 'open' } });
  }

  /** In the order of their release. */
  releasedOn(firmId: string, tradeDate: string): Promise<StoredRebalance[]> {
    return this.many({ where: { firmId, tradeDate, releasedAt: { not: null } }, orderBy: { releasedAt: 'asc' } });
  }

  /** From one trade date to another, both included, in the order of their dates. */
  releasedIn(firmId: string, from: string, to: string): Promise<StoredRebalance[]> {
    const where = { firmId, tradeDate: { gte: from, lte: to }, releasedAt: { not: null } };
    return this.many({ where, orderBy: [{ tradeDate: 'asc' }, { releasedAt: 'asc' }] });
  }

  /** Those that are released and not booked: of the last date before `date` that has a release, and of any from `since`. */
  async unbookedBefore(firmId: string, date: string, since?: string): Promise<StoredRebalance[]> {
    const released = { firmId, releasedAt: { not: null } };
    const last = await this.db.tables.rebalance.findFirst({
      where: { ...released, tradeDate: { lt: date } },
      select: { tradeDate: true },
      orderBy: { tradeDate: 'desc' },
    });
    if (!last) return [];
    const from = since !== undefined && since < last.tradeDate ? since : last.tradeDate;
    return this.many({
      where: { ...released, bookedAt: null, tradeDate: { gte: from, lt: date } },
      orderBy: { tradeDate: 'asc' },
    });
  }

  /** Whether a manager opened in a sealed rebalance that is booked, from one trade date and before another. */
  async hasSealedBooking(firmId: string, managerId: string, from: string, before: string): Promise<boolean> {
    const where = {
      firmId,
      tradeDate: { gte: from, lt: before },
      bookedAt: { not: null },
      settings: { path: ['sealed'], equals: true },
      participants: { some: { managerId, lastRound: { not: null } } },
    };
    return (await this.db.tables.rebalance.findFirst({ where, select: { id: true } })) !== null;
  }

  /** Those that invited a manager, and can still trade. */
  unreleasedWith(firmId: string, managerId: string): Promise<StoredRebalance[]> {
    const status = { in: [...TRANSITIONS.changeLists.from] };
    return this.many({ where: { firmId, status, releasedAt: null, participants: { some: { managerId } } } });
  }

  /** The assets that were blocked when it was released. */
  async leftOut({ id, releasedAt }: Live): Promise<LeftOutAsset[]> {
    const release =
      releasedAt && (await this.db.tables.release.findUnique({ where: { rebalanceId: id }, select: { notes: true } }));
    return release ? fromJson(releaseNotes, release.notes).leftOut : [];
  }

  /** Those among `ids` that have settled and were not cancelled. */
  settled(firmId: string, ids: string[]): Promise<StoredRebalance[]> {
    return this.many({ where: { firmId, id: { in: ids }, status: { in: ['completed', 'needs_review'] } } });
  }

  countInAllFirms(status: StoredRebalance['status']): Promise<number> {
    return this.db.tables.rebalance.count({ where: { status } });
  }

  /** Of any firm. */
  withListsToDelete(endedBefore: Date, take: number): Promise<StoredRebalance[]> {
    return this.many({ where: { endedAt: { lte: endedBefore }, listsDeletedAt: null }, take });
  }

  private async many(query: Prisma.RebalanceFindManyArgs): Promise<StoredRebalance[]> {
    return (await this.db.tables.rebalance.findMany(query)).map(rebalanceOf);
  }
}

const rebalanceOf = (row: Row.Rebalance): StoredRebalance => ({
  ...row,
  settings: rebalanceSettings.parse(row.settings),
});
