import { Injectable } from '@nestjs/common';
import type { PageQuery } from '@netround/contract';
import { Database, type Row } from '../../platform/database/database';
import { pageArguments } from '../../platform/database/paging';
import { notFound } from '../../platform/problem';

export type StoredAdoption = Row.ImpactAdoption;

@Injectable()
export class AdoptionRepository {
  constructor(private readonly db: Database) {}

  add(data: Omit<StoredAdoption, 'id' | 'undoneAt' | 'undoneBy'>): Promise<StoredAdoption> {
    return this.db.tables.impactAdoption.create({ data });
  }

  undo(id: string, undoneAt: Date, undoneBy: string): Promise<StoredAdoption> {
    return this.db.tables.impactAdoption.update({ where: { id }, data: { undoneAt, undoneBy } });
  }

  async get(firmId: string, id: string): Promise<StoredAdoption> {
    const row = await this.db.tables.impactAdoption.findFirst({ where: { firmId, id } });
    if (!row) throw notFound('adoption', id);
    return row;
  }

  /** The latest that was not undone. */
  inForce(firmId: string): Promise<StoredAdoption | null> {
    return this.db.tables.impactAdoption.findFirst({ where: { firmId, undoneAt: null }, orderBy: { id: 'desc' } });
  }

  /** Newest first. */
  page(firmId: string, query: PageQuery): Promise<StoredAdoption[]> {
    return this.db.tables.impactAdoption.findMany(pageArguments({ firmId }, query, 'desc'));
  }
}
