import { Injectable } from '@nestjs/common';
import type {
  NewSchedule,
  Page,
  PageQuery,
  RunQuery,
  ScheduleChange,
  ScheduleRunView,
  ScheduleView,
} from '@netround/contract';
import { Quotas } from '../../operating/quotas/quotas';
import type { Agent } from '../../platform/caller';
import { Database, type Row } from '../../platform/database/database';
import { pageArguments, toPage } from '../../platform/database/paging';
import { Outbox } from '../../platform/jobs/outbox';
import { notFound, Problem } from '../../platform/problem';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { Timetable } from './timetable';
import { assertFits, DEFAULT_CUTOFF_MINUTES } from './timing';
import { givenSettings, runView, scheduleView, termsOf } from './views';

/** A firm's standing orders to open a rebalance on every trading day. */
@Injectable()
export class SchedulesService {
  constructor(
    private readonly db: Database,
    private readonly transactions: FirmTransactions,
    private readonly quotas: Quotas,
    private readonly outbox: Outbox,
    private readonly timetable: Timetable,
  ) {}

  create(admin: Agent, request: NewSchedule): Promise<ScheduleView> {
    const { firmId } = admin;
    const { name, minutesBeforeClose, cutoffMinutesBeforeClose: cutoff, autoRelease, paused, ...settings } = request;
    return this.transactions.run(admin, async (tx) => {
      this.quotas.assertRoom('schedules', await this.db.tables.schedule.count({ where: { firmId } }));
      await this.assertNameIsFree(admin, name);
      const timing = { minutesBeforeClose, cutoffMinutesBeforeClose: cutoff ?? DEFAULT_CUTOFF_MINUTES };
      const data = { firmId, name, ...timing, autoRelease, paused, settings };
      return this.adopt(tx, 'schedule.created', await this.db.tables.schedule.create({ data }));
    });
  }

  async list({ firmId }: Agent, query: PageQuery): Promise<Page<ScheduleView>> {
    const calendar = await this.timetable.calendarOf(firmId);
    const schedules = await this.db.tables.schedule.findMany(pageArguments({ firmId }, query));
    return toPage(schedules, query, (schedule) => scheduleView(schedule, calendar));
  }

  async get(caller: Agent, id: string): Promise<ScheduleView> {
    return scheduleView(await this.find(caller, id), await this.timetable.calendarOf(caller.firmId));
  }

  /** Changes what is given, and keeps the rest. A rebalance that is already open has frozen its settings. */
  update(agent: Agent, id: string, change: ScheduleChange): Promise<ScheduleView> {
    const { name, minutesBeforeClose, cutoffMinutesBeforeClose, autoRelease, paused, ...changed } = change;
    return this.transactions.run(agent, async (tx) => {
      const before = await this.find(agent, id);
      if (name !== undefined && name !== before.name) await this.assertNameIsFree(agent, name);
      const given = Object.entries(changed).filter(([, value]) => value !== undefined);
      const merged = Object.entries({ ...givenSettings(before), ...Object.fromEntries(given) });
      const settings = Object.fromEntries(merged.filter(([, value]) => value !== null));
      const data = { name, minutesBeforeClose, cutoffMinutesBeforeClose, autoRelease, paused, settings };
      return this.adopt(tx, 'schedule.updated', await this.db.tables.schedule.update({ where: { id }, data }));
    });
  }

  /** Its run history goes with it. Its rebalances and audit entries stay. */
  delete(admin: Agent, id: string): Promise<ScheduleView> {
    return this.transactions.run(admin, async (tx) => {
      const view = await this.get(admin, id);
      await this.db.tables.schedule.delete({ where: { id } });
      await this.outbox.add('run-schedule', { firmId: admin.firmId, scheduleId: id });
      tx.record('schedule.deleted', null, { scheduleId: id, name: view.name });
      return { ...view, nextRuns: [] };
    });
  }

  /** Latest trade date first. */
  async runs(caller: Agent, scheduleId: string, query: RunQuery): Promise<Page<ScheduleRunView>> {
    await this.find(caller, scheduleId);
    const runs = await this.db.tables.scheduleRun.findMany({
      where: { scheduleId, tradeDate: { lt: query.cursor } },
      include: { rebalance: { select: { status: true, releasedAt: true } } },
      orderBy: { tradeDate: 'desc' },
      take: query.limit + 1,
    });
    return toPage(runs, query, runView, ({ tradeDate }) => tradeDate);
  }

  private async adopt(
    tx: FirmTransaction,
    action: 'schedule.created' | 'schedule.updated',
    schedule: Row.Schedule,
  ): Promise<ScheduleView> {
    const terms = termsOf(schedule);
    assertFits(schedule, terms);
    tx.record(action, null, { scheduleId: schedule.id, ...terms });
    const calendar = await this.timetable.calendarOf(schedule.firmId);
    return scheduleView(await this.timetable.plan(tx, schedule, calendar), calendar);
  }

  private async find({ firmId }: Agent, id: string): Promise<Row.Schedule> {
    const schedule = await this.db.tables.schedule.findFirst({ where: { id, firmId } });
    if (!schedule) throw notFound('schedule', id);
    return schedule;
  }

  private async assertNameIsFree({ firmId }: Agent, name: string): Promise<void> {
    if (await this.db.tables.schedule.count({ where: { firmId, name } })) {
      throw Problem.of('name_taken', [{ field: 'name', message: `the firm already has a schedule named ${name}` }]);
    }
  }
}
