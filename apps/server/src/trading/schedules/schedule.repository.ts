import { Injectable } from '@nestjs/common';
import {
  type NewSchedule,
  type PageQuery,
  type RebalanceSettings,
  rebalanceSettings,
  type ScheduleView,
} from '@netround/contract';
import { Database, type Row } from '../../platform/database/database';
import { pageArguments } from '../../platform/database/paging';
import type { JobData } from '../../platform/jobs/job-kinds';
import { notFound } from '../../platform/problem';
import type { Progress, Timing } from './timing';
import * as schemas from '@netround/contract';

export type StoredSchedule = Omit<Row.Schedule, 'settings' | 'acceptedChecks'> & {
  readonly acceptedChecks: ScheduleView['acceptedChecks'];
  /** Only what was asked for is stored, so that a default which depends on another setting follows an edit of it. */
  readonly settings: Partial<RebalanceSettings>;
};

type Terms = Timing &
  Pick<StoredSchedule, 'name' | 'settings'> &
  Partial<Pick<Row.Schedule, 'autoRelease' | 'bookMinutesAfterClose' | 'paused'>> &
  Pick<NewSchedule, 'acceptedChecks'>;
type Position = Progress & Pick<Row.Schedule, 'nextRunAt'>;
type ScheduleRef = JobData['run-schedule'];

@Injectable()
export class ScheduleRepository {
  constructor(private readonly db: Database) {}

  async add(firmId: string, terms: Terms): Promise<StoredSchedule> {
    return scheduleOf(await this.db.tables.schedule.create({ data: { firmId, ...terms } }));
  }

  async update(id: string, change: Partial<Terms> | Position): Promise<StoredSchedule> {
    return scheduleOf(await this.db.tables.schedule.update({ where: { id }, data: change }));
  }

  async delete(id: string): Promise<void> {
    await this.db.tables.schedule.delete({ where: { id } });
  }

  /** Another firm's does not exist. */
  async get(firmId: string, id: string): Promise<StoredSchedule> {
    const schedule = await this.find(firmId, id);
    if (!schedule) throw notFound('schedule', id);
    return schedule;
  }

  async find(firmId: string, id: string): Promise<StoredSchedule | null> {
    const row = await this.db.tables.schedule.findFirst({ where: { id, firmId } });
    return row && scheduleOf(row);
  }

  async page(firmId: string, query: PageQuery): Promise<StoredSchedule[]> {
    return (await this.db.tables.schedule.findMany(pageArguments({ firmId }, query))).map(scheduleOf);
  }

  async unpaused(firmId: string): Promise<StoredSchedule[]> {
    return (await this.db.tables.schedule.findMany({ where: { firmId, paused: false } })).map(scheduleOf);
  }

  count(firmId: string, where: { name?: string } = {}): Promise<number> {
    return this.db.tables.schedule.count({ where: { firmId, ...where } });
  }

  /** Of every firm. */
  nextRunBefore(time: Date): Promise<ScheduleRef[]> {
    return this.refs({ lt: time });
  }

  /** Of every firm. */
  nextRunAfter(time: Date): Promise<ScheduleRef[]> {
    return this.refs({ gt: time });
  }

  private async refs(nextRunAt: { lt: Date } | { gt: Date }): Promise<ScheduleRef[]> {
    const rows = await this.db.tables.schedule.findMany({ where: { nextRunAt }, select: { id: true, firmId: true } });
    return rows.map(({ id, firmId }) => ({ firmId, scheduleId: id }));
  }
}

const givenSettings = rebalanceSettings.partial();

export const scheduleOf = (row: Row.Schedule): StoredSchedule => ({
  ...row,
  settings: givenSettings.parse(row.settings),
  acceptedChecks: schemas.scheduleView.shape.acceptedChecks.parse(row.acceptedChecks),
});
