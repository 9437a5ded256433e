import { Injectable } from '@nestjs/common';
import { type RunQuery, type ScheduleAlert, scheduleAlert } from '@netround/contract';
import { Database, type Row } from '../../platform/database/database';
import { scheduleOf, type StoredSchedule } from './schedule.repository';
import type { Slot } from './timing';

export type StoredRun = Omit<Row.ScheduleRun, 'alert'> & { readonly alert: ScheduleAlert | null };
export type RunWithOutcome = StoredRun & {
  readonly rebalance: Pick<Row.Rebalance, 'status' | 'releasedAt' | 'bookedAt'> | null;
};
export type WaitingRun = StoredRun & {
  readonly schedule: StoredSchedule;
  readonly rebalance: Pick<Row.Rebalance, 'restored'>;
};
export type RunToBook = StoredRun & { readonly rebalanceId: string; readonly schedule: StoredSchedule };

@Injectable()
export class ScheduleRunRepository {
  constructor(private readonly db: Database) {}

  async add(scheduleId: string, { tradeDate, startsAt, cutoffAt }: Slot, ranAt: Date): Promise<StoredRun> {
    const data = { scheduleId, tradeDate, startsAt, cutoffAt, ranAt };
    return runOf(await this.db.tables.scheduleRun.create({ data }));
  }

  async update(
    { scheduleId, tradeDate }: StoredRun,
    change: { rebalanceId: string; warnings: string[] } | { alert: ScheduleAlert } | { bookingTriedAt: Date },
  ): Promise<void> {
    await this.db.tables.scheduleRun.updateMany({ where: { scheduleId, tradeDate }, data: change });
  }

  /** Latest trade date first. */
  async page(scheduleId: string, { cursor, limit }: RunQuery): Promise<RunWithOutcome[]> {
    const rows = await this.db.tables.scheduleRun.findMany({
      where: { scheduleId, tradeDate: { lt: cursor } },
      include: { rebalance: { select: { status: true, releasedAt: true, bookedAt: true } } },
      orderBy: { tradeDate: 'desc' },
      take: limit + 1,
    });
    return rows.map((row) => ({ ...runOf(row), rebalance: row.rebalance }));
  }

  /** The run that opened a rebalance, if that is completed but unreleased, and the schedule is to release it. */
  async waitingToRelease(rebalanceId: string): Promise<WaitingRun | null> {
    const row = await this.db.tables.scheduleRun.findFirst({
      where: {
        rebalanceId,
        rebalance: { status: 'completed', releasedAt: null },
        schedule: { autoRelease: true, paused: false },
      },
      include: { schedule: true, rebalance: { select: { restored: true } } },
    });
    return row && { ...runOf(row), schedule: scheduleOf(row.schedule), rebalance: row.rebalance! };
  }

  /** The runs whose rebalances are released but not booked, and whose schedules are still to try. */
  async waitingToBook(firmId: string, which: { rebalanceId: string } | { tradeDate: string }): Promise<RunToBook[]> {
    const rows = await this.db.tables.scheduleRun.findMany({
      where: {
        ...which,
        bookingTriedAt: null,
        rebalance: { releasedAt: { not: null }, bookedAt: null },
        schedule: { firmId, bookMinutesAfterClose: { not: null }, paused: false },
      },
      include: { schedule: true },
    });
    return rows.map((row) => ({ ...runOf(row), rebalanceId: row.rebalanceId!, schedule: scheduleOf(row.schedule) }));
  }
}

const runOf = (row: Row.ScheduleRun): StoredRun => ({ ...row, alert: scheduleAlert.nullable().parse(row.alert) });
