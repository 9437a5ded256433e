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
import { FirmRepository } from '../../firm/firms/firm.repository';
import { ManagerRepository } from '../../firm/managers/manager.repository';
import { Quotas } from '../../operating/quotas/quotas';
import type { Agent } from '../../platform/caller';
import { toPage } from '../../platform/database/paging';
import { Outbox } from '../../platform/jobs/outbox';
import { Problem } from '../../platform/problem';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { ScheduleRunRepository } from './schedule-run.repository';
import { ScheduleRepository, type StoredSchedule } from './schedule.repository';
import { Timetable } from './timetable';
import { assertFits, DEFAULT_CUTOFF_MINUTES } from './timing';
import { runView, scheduleView, type Surroundings, termsOf } from './views';

/** A firm's standing orders to open a rebalance on every trading day. */
@Injectable()
export class SchedulesService {
  constructor(
    private readonly firms: FirmRepository,
    private readonly managers: ManagerRepository,
    private readonly schedules: ScheduleRepository,
    private readonly scheduleRuns: ScheduleRunRepository,
    private readonly transactions: FirmTransactions,
    private readonly quotas: Quotas,
    private readonly outbox: Outbox,
    private readonly timetable: Timetable,
  ) {}

  create(admin: Agent, request: NewSchedule): Promise<ScheduleView> {
    const { firmId } = admin;
    const {
      name,
      minutesBeforeClose,
      cutoffMinutesBeforeClose: cutoff,
      autoRelease,
      acceptedChecks = [],
      bookMinutesAfterClose,
      paused,
      ...settings
    } = request;
    return this.transactions.run(admin, async (tx) => {
      this.quotas.assertRoom('schedules', await this.schedules.count(firmId));
      await this.assertNameIsFree(admin, name);
      const timing = { minutesBeforeClose, cutoffMinutesBeforeClose: cutoff ?? DEFAULT_CUTOFF_MINUTES };
      const terms = { name, ...timing, autoRelease, acceptedChecks, bookMinutesAfterClose, paused, settings };
      return this.adopt(tx, 'schedule.created', await this.schedules.add(firmId, terms));
    });
  }

  async list({ firmId }: Agent, query: PageQuery): Promise<Page<ScheduleView>> {
    const firm = await this.surroundings(firmId);
    const schedules = await this.schedules.page(firmId, query);
    return toPage(schedules, query, (schedule) => scheduleView(schedule, firm));
  }

  async get(caller: Agent, id: string): Promise<ScheduleView> {
    return scheduleView(await this.schedules.get(caller.firmId, id), await this.surroundings(caller.firmId));
  }

  /** Changes what is given, and keeps the rest. A rebalance that is already open has frozen its settings. */
  update(agent: Agent, id: string, change: ScheduleChange): Promise<ScheduleView> {
    const {
      name,
      minutesBeforeClose,
      cutoffMinutesBeforeClose,
      autoRelease,
      acceptedChecks,
      bookMinutesAfterClose,
      paused,
      ...changed
    } = change;
    return this.transactions.run(agent, async (tx) => {
      const before = await this.schedules.get(agent.firmId, id);
      if (name !== undefined && name !== before.name) await this.assertNameIsFree(agent, name);
      const given = Object.entries(changed).filter(([, value]) => value !== undefined);
      const merged = Object.entries({ ...before.settings, ...Object.fromEntries(given) });
      const settings = Object.fromEntries(merged.filter(([, value]) => value !== null));
      const terms = {
        name,
        minutesBeforeClose,
        cutoffMinutesBeforeClose,
        autoRelease,
        acceptedChecks,
        bookMinutesAfterClose,
        paused,
        settings,
      };
      return this.adopt(tx, 'schedule.updated', await this.schedules.update(id, terms));
    });
  }

  /** Its run history goes with it. Its rebalances and audit entries stay. */
  delete(admin: Agent, id: string): Promise<ScheduleView> {
    return this.transactions.run(admin, async (tx) => {
      const view = await this.get(admin, id);
      await this.schedules.delete(id);
      await this.outbox.add('run-schedule', { firmId: admin.firmId, scheduleId: id });
      tx.record('schedule.deleted', null, { scheduleId: id, name: view.name });
      return { ...view, nextRuns: [] };
    });
  }

  /** Latest trade date first. */
  async runs(caller: Agent, scheduleId: string, query: RunQuery): Promise<Page<ScheduleRunView>> {
    await this.schedules.get(caller.firmId, scheduleId);
    const runs = await this.scheduleRuns.page(scheduleId, query);
    return toPage(runs, query, runView, ({ tradeDate }) => tradeDate);
  }

  private async adopt(
    tx: FirmTransaction,
    action: 'schedule.created' | 'schedule.updated',
    schedule: StoredSchedule,
  ): Promise<ScheduleView> {
    const firm = await this.surroundings(schedule.firmId);
    const terms = termsOf(schedule, firm);
    assertFits(schedule, terms);
    tx.record(action, null, { scheduleId: schedule.id, ...terms });
    return scheduleView(await this.timetable.plan(tx, schedule, firm.calendar), firm);
  }

  private async surroundings(firmId: string): Promise<Surroundings> {
    return {
      calendar: await this.timetable.calendarOf(firmId),
      defaults: (await this.firms.get(firmId)).defaults,
      activeManagers: (await this.managers.all(firmId)).filter(({ active }) => active).length,
    };
  }

  private async assertNameIsFree({ firmId }: Agent, name: string): Promise<void> {
    if (await this.schedules.count(firmId, { name })) {
      throw Problem.of('name_taken', [{ field: 'name', message: `the firm already has a schedule named ${name}` }]);
    }
  }
}
