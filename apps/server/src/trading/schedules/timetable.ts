import { Injectable } from '@nestjs/common';
import { TradingCalendar } from '@netround/execution';
import { Database, type Row } from '../../platform/database/database';
import { Outbox } from '../../platform/jobs/outbox';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { slotsAhead } from './timing';

/** When each schedule runs next. Its row says so, and the queue's job scheduler is set from the row. */
@Injectable()
export class Timetable {
  constructor(
    private readonly db: Database,
    private readonly outbox: Outbox,
  ) {}

  async calendarOf(firmId: string): Promise<TradingCalendar> {
    return new TradingCalendar(await this.db.tables.closure.findMany({ where: { firmId } }));
  }

  /** Call it in every transaction that changes a schedule, its firm's calendar, or its last trade date. */
  async plan(tx: FirmTransaction, schedule: Row.Schedule, calendar: TradingCalendar): Promise<Row.Schedule> {
    const { id, firmId, paused, lastTradeDate } = schedule;
    const next = paused ? undefined : slotsAhead(calendar, schedule, tx.now, 1)[0];
    await this.outbox.add('run-schedule', { firmId, scheduleId: id });
    return this.db.tables.schedule.update({
      where: { id },
      data: { lastTradeDate, nextTradeDate: next?.tradeDate ?? null, nextRunAt: next?.startsAt ?? null },
    });
  }
}
