import { Injectable } from '@nestjs/common';
import { type ManagerChange, type NewManager, type PageQuery, type SizeLimits, sizeLimits } from '@netround/contract';
import { Database, type Row } from '../../platform/database/database';
import { pageArguments } from '../../platform/database/paging';
import { notFound } from '../../platform/problem';

export type Manager = Omit<Row.Manager, 'sizeLimits'> & { readonly sizeLimits: SizeLimits };

@Injectable()
export class ManagerRepository {
  constructor(private readonly db: Database) {}

  async add(firmId: string, manager: NewManager): Promise<Manager> {
    return managerOf(await this.db.tables.manager.create({ data: { firmId, ...manager } }));
  }

  async update(id: string, change: ManagerChange): Promise<Manager> {
    return managerOf(await this.db.tables.manager.update({ where: { id }, data: change }));
  }

  /** Another firm's does not exist. */
  async get(firmId: string, id: string): Promise<Manager> {
    const manager = await this.db.tables.manager.findFirst({ where: { id, firmId } });
    if (!manager) throw notFound('manager', id);
    return managerOf(manager);
  }

  /** Oldest first, the deactivated ones too. */
  async all(firmId: string): Promise<Manager[]> {
    return (await this.db.tables.manager.findMany({ where: { firmId }, orderBy: { id: 'asc' } })).map(managerOf);
  }

  async page(firmId: string, query: PageQuery): Promise<Manager[]> {
    return (await this.db.tables.manager.findMany(pageArguments({ firmId }, query))).map(managerOf);
  }

  count(firmId: string, where: Partial<Pick<Manager, 'name' | 'active'>>): Promise<number> {
    return this.db.tables.manager.count({ where: { firmId, ...where } });
  }
}

const managerOf = (row: Row.Manager): Manager => ({ ...row, sizeLimits: sizeLimits.parse(row.sizeLimits) });
