import { Injectable } from '@nestjs/common';
import { TradingCalendar } from '@netround/execution';
import { Database, type Row } from '../../platform/database/database';
import { Problem } from '../../platform/problem';

export type Closure = Row.Closure;

@Injectable()
export class ClosureRepository {
  constructor(private readonly db: Database) {}

  put({ firmId, date, ...terms }: Closure): Promise<Closure> {
    return this.db.tables.closure.upsert({
      where: { firmId_date: { firmId, date } },
      create: { firmId, date, ...terms },
      update: terms,
    });
  }

  async delete(firmId: string, date: string): Promise<Closure> {
    const where = { firmId_date: { firmId, date } };
    const closure = await this.db.tables.closure.findUnique({ where });
    if (!closure) throw new Problem('not_found', `The firm has added no closure on ${date}.`);
    return this.db.tables.closure.delete({ where });
  }

  /** The exchange's calendar with the firm's closures. */
  async calendar(firmId: string): Promise<TradingCalendar> {
    return new TradingCalendar(await this.db.tables.closure.findMany({ where: { firmId } }));
  }

  inYear(firmId: string, year: number): Promise<Closure[]> {
    return this.db.tables.closure.findMany({ where: { firmId, date: { startsWith: `${year}-` } } });
  }
}
