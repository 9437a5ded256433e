import { Injectable } from '@nestjs/common';
import type { CalendarQuery, CalendarView, ClosureView, NewClosure } from '@netround/contract';
import { EXCHANGE_ZONE, exchangeClose, exchangeClosures, exchangeDate } from '@netround/execution';
import type { Agent } from '../../platform/caller';
import { Database, type Row } from '../../platform/database/database';
import { Problem } from '../../platform/problem';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { Timetable } from './timetable';

/** The days on which a firm's schedules rest, or run early. */
@Injectable()
export class CalendarService {
  constructor(
    private readonly db: Database,
    private readonly transactions: FirmTransactions,
    private readonly timetable: Timetable,
  ) {}

  async get({ firmId }: Agent, query: CalendarQuery): Promise<CalendarView> {
    const year = query.year ?? Number(exchangeDate(new Date()).slice(0, 4));
    const own = await this.db.tables.closure.findMany({ where: { firmId, date: { startsWith: `${year}-` } } });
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
      const closure = await this.db.tables.closure.upsert({
        where: { firmId_date: { firmId, date } },
        create: { firmId, date, closesAt, reason },
        update: { closesAt, reason },
      });
      tx.record('closure.added', null, { date, closesAt, reason });
      await this.replan(tx);
      return closureView(closure);
    });
  }

  deleteClosure(admin: Agent, date: string): Promise<ClosureView> {
    const where = { firmId_date: { firmId: admin.firmId, date } };
    return this.transactions.run(admin, async (tx) => {
      const closure = await this.db.tables.closure.findUnique({ where });
      if (!closure) throw new Problem('not_found', `The firm has added no closure on ${date}.`);
      await this.db.tables.closure.delete({ where });
      tx.record('closure.removed', null, { date });
      await this.replan(tx);
      return closureView(closure);
    });
  }

  private async replan(tx: FirmTransaction): Promise<void> {
    const { firmId } = tx.agent;
    const calendar = await this.timetable.calendarOf(firmId);
    for (const schedule of await this.db.tables.schedule.findMany({ where: { firmId, paused: false } })) {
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

const closureView = ({ date, closesAt, reason }: Row.Closure): ClosureView => ({
  date,
  closesAt,
  reason,
  source: 'firm',
});
