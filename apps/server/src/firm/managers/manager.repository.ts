import { Injectable } from '@nestjs/common';
import type { ManagerChange, NewManager, PageQuery } from '@netround/contract';
import { Database, type Row } from '../../platform/database/database';
import { pageArguments } from '../../platform/database/paging';
import { notFound } from '../../platform/problem';

export type Manager = Row.Manager;

@Injectable()
export class ManagerRepository {
  constructor(private readonly db: Database) {}

  add(firmId: string, manager: NewManager): Promise<Manager> {
    return this.db.tables.manager.create({ data: { firmId, ...manager } });
  }

  update(id: string, change: ManagerChange): Promise<Manager> {
    return this.db.tables.manager.update({ where: { id }, data: change });
  }

  /** Another firm's does not exist. */
  async get(firmId: string, id: string): Promise<Manager> {
    const manager = await this.db.tables.manager.findFirst({ where: { id, firmId } });
    if (!manager) throw notFound('manager', id);
    return manager;
  }

  /** Oldest first, the deactivated ones too. */
  all(firmId: string): Promise<Manager[]> {
    return this.db.tables.manager.findMany({ where: { firmId }, orderBy: { id: 'asc' } });
  }

  page(firmId: string, query: PageQuery): Promise<Manager[]> {
    return this.db.tables.manager.findMany(pageArguments({ firmId }, query));
  }

  count(firmId: string, where: Partial<Pick<Manager, 'name' | 'active'>>): Promise<number> {
    return this.db.tables.manager.count({ where: { firmId, ...where } });
  }
}
