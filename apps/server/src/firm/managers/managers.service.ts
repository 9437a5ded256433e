import { Injectable } from '@nestjs/common';
import type { CreatedManager, ManagerChange, ManagerView, NewManager, Page, PageQuery } from '@netround/contract';
import { Quotas } from '../../operating/quotas/quotas';
import type { Agent } from '../../platform/caller';
import { Database, type Row } from '../../platform/database/database';
import { pageArguments, toPage } from '../../platform/database/paging';
import { notFound, Problem } from '../../platform/problem';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { KeysService } from '../keys/keys.service';

@Injectable()
export class ManagersService {
  constructor(
    private readonly db: Database,
    private readonly transactions: FirmTransactions,
    private readonly quotas: Quotas,
    private readonly keys: KeysService,
  ) {}

  create(admin: Agent, { name, nav }: NewManager): Promise<CreatedManager> {
    return this.transactions.run(admin, async (tx) => {
      await this.quotas.assertRoom(tx, 'active managers');
      await this.assertNameIsFree(admin, name);
      const manager = await this.db.tables.manager.create({ data: { firmId: admin.firmId, name, nav } });
      tx.record('manager.created', null, { managerId: manager.id, name, nav });
      const key = await this.keys.issue(tx, { name, role: 'manager', managerId: manager.id });
      return { ...view(manager), apiKey: key.apiKey, keyId: key.id };
    });
  }

  async list({ firmId }: Agent, query: PageQuery): Promise<Page<ManagerView>> {
    return toPage(await this.db.tables.manager.findMany(pageArguments({ firmId }, query)), query, view);
  }

  async get({ firmId }: Agent, id: string): Promise<ManagerView> {
    const manager = await this.db.tables.manager.findFirst({ where: { id, firmId } });
    if (!manager) throw notFound('manager', id);
    return view(manager);
  }

  /** A deactivated manager's keys stop working, and it is invited to no further rebalance. Its history stays. */
  update(admin: Agent, id: string, change: ManagerChange): Promise<ManagerView> {
    return this.transactions.run(admin, async (tx) => {
      const { name, active } = await this.get(admin, id);
      if (change.active && !active) await this.quotas.assertRoom(tx, 'active managers');
      if (change.name !== undefined && change.name !== name) await this.assertNameIsFree(admin, change.name);
      tx.record('manager.updated', null, { managerId: id, ...change });
      return view(await this.db.tables.manager.update({ where: { id }, data: change }));
    });
  }

  private async assertNameIsFree({ firmId }: Agent, name: string): Promise<void> {
    if (await this.db.tables.manager.count({ where: { firmId, name } })) {
      throw Problem.of('name_taken', [{ field: 'name', message: `the firm already has a manager named ${name}` }]);
    }
  }
}

function view({ id, name, nav, active, createdAt }: Row.Manager): ManagerView {
  return { id, name, nav, active, createdAt: createdAt.toISOString() };
}
