import { Injectable } from '@nestjs/common';
import type { CalendarQuery, CalendarView, ClosureView, NewClosure } from '@netround/contract';
import { EXCHANGE_ZONE, exchangeClose, exchangeClosures, exchangeDate } from '@netround/execution';
import type { Agent } from '../../platform/caller';
import { Problem } from '../../platform/problem';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { type Closure, ClosureRepository } from '../days/closure.repository';
import { ScheduleRepository } from './schedule.repository';
import { Timetable } from './timetable';

/** The days on which a firm's schedules rest, or run early. */
@Injectable()
export class CalendarService {
  constructor(
    private readonly closures: ClosureRepository,
    private readonly schedules: ScheduleRepository,
    private readonly transactions: FirmTransactions,
    private readonly timetable: Timetable,
  ) {}

  async get({ firmId }: Agent, query: CalendarQuery): Promise<CalendarView> {
    const year = query.year ?? Number(exchangeDate(new Date()).slice(0, 4));
    const own = await this.closures.inYear(firmId, year);
    const closures = [
      ...exchangeClosures(year).map((closure): ClosureView => ({ ...closure, source: 'exchange' })),
      ...own.map(closureView),
    ];
    return { year, timeZone: EXCHANGE_ZONE, closures: closures.sort((a, b) => a.date.localeCompare(b.date)) };
  }

  putClosure(admin: Agent, date: string, { closesAt = null, reason }: NewClosure): Promise<ClosureView> {
    const { firmId } = admin;
    return this.transactions.run(admin, async (tx) => {
      assertShortens(date, closesAt);
      const closure = await this.closures.put({ firmId, date, closesAt, reason });
      tx.record('closure.added', null, { date, closesAt, reason });
      await this.replan(tx);
      return closureView(closure);
    });
  }

  deleteClosure(admin: Agent, date: string): Promise<ClosureView> {
    return this.transactions.run(admin, async (tx) => {
      const closure = await this.closures.delete(admin.firmId, date);
      tx.record('closure.removed', null, { date });
      await this.replan(tx);
      return closureView(closure);
    });
  }

  private async replan(tx: FirmTransaction): Promise<void> {
    const { firmId } = tx.agent;
    const calendar = await this.timetable.calendarOf(firmId);
    for (const schedule of await this.schedules.unpaused(firmId)) {
      await this.timetable.plan(tx, schedule, calendar);
    }
  }
}

/** Whoever sets a close that would change nothing believes something false about the day. */
function assertShortens(date: string, closesAt: string | null): void {
  const usual = exchangeClose(date);
  if (closesAt === null || (usual !== null && closesAt < usual)) return;
  const message =
    usual === null ? `the exchange does not open on ${date}` : `must be before the exchange's own close at ${usual}`;
  throw Problem.of('invalid_settings', [{ field: 'closesAt', message }]);
}

const closureView = ({ date, closesAt, reason }: Closure): ClosureView => ({
  date,
  closesAt,
  reason,
  source: 'firm',
});
