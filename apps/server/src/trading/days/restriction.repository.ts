import { Injectable } from '@nestjs/common';
import { Database, type Row } from '../../platform/database/database';

export type StoredRestriction = Row.Restriction;
type Ending = Pick<StoredRestriction, 'ending' | 'endedAt' | 'endedBy'>;

/** It has been neither lifted nor replaced, and its last date is not before this one. */
const currentOn = (date: string) => ({ ending: null, OR: [{ until: null }, { until: { gte: date } }] });

/** The entries of the restricted list. An entry is ended, and never changed or deleted. */
@Injectable()
export class RestrictionRepository {
  constructor(private readonly db: Database) {}

  add(data: Omit<StoredRestriction, 'id' | keyof Ending>): Promise<StoredRestriction> {
    return this.db.tables.restriction.create({ data });
  }

  end(id: string, data: Ending): Promise<StoredRestriction> {
    return this.db.tables.restriction.update({ where: { id }, data });
  }

  find(firmId: string, id: string): Promise<StoredRestriction | null> {
    return this.db.tables.restriction.findFirst({ where: { firmId, id } });
  }

  /** Newest first: all of them or, given a date, those that hold then or later. */
  list(firmId: string, date?: string): Promise<StoredRestriction[]> {
    const where = { firmId, ...(date && currentOn(date)) };
    return this.db.tables.restriction.findMany({ where, orderBy: { id: 'desc' } });
  }

  /** This is all that trading reads, so no reason can reach one of its messages. */
  async symbolsOn(firmId: string, tradeDate: string): Promise<string[]> {
    const rows = await this.db.tables.restriction.findMany({
      where: { firmId, ...currentOn(tradeDate), AND: { OR: [{ from: null }, { from: { lte: tradeDate } }] } },
      select: { symbol: true },
      orderBy: { id: 'asc' },
    });
    return rows.map(({ symbol }) => symbol);
  }
}
