import { Injectable } from '@nestjs/common';
import type { TradingCalendar } from '@netround/execution';
import { Outbox } from '../../platform/jobs/outbox';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { ClosureRepository } from '../days/closure.repository';
import { ScheduleRepository, type StoredSchedule } from './schedule.repository';
import { slotsAhead } from './timing';

/** When each schedule runs next. Its row says so, and the queue's job scheduler is set from the row. */
@Injectable()
export class Timetable {
  constructor(
    private readonly schedules: ScheduleRepository,
    private readonly closures: ClosureRepository,
    private readonly outbox: Outbox,
  ) {}

  calendarOf(firmId: string): Promise<TradingCalendar> {
    return this.closures.calendar(firmId);
  }

  /** Call it in every transaction that changes a schedule, its firm's calendar, or its last trade date. */
  async plan(tx: FirmTransaction, schedule: StoredSchedule, calendar: TradingCalendar): Promise<StoredSchedule> {
    const { id, firmId, paused, lastTradeDate } = schedule;
    const next = paused ? undefined : slotsAhead(calendar, schedule, tx.now, 1)[0];
    await this.outbox.add('run-schedule', { firmId, scheduleId: id });
    return this.schedules.update(id, {
      lastTradeDate,
      nextTradeDate: next?.tradeDate ?? null,
      nextRunAt: next?.startsAt ?? null,
    });
  }
}
