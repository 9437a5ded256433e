import { Injectable } from '@nestjs/common';
import type { CreatedManager, ManagerChange, ManagerView, NewManager, Page, PageQuery } from '@netround/contract';
import { Quotas } from '../../operating/quotas/quotas';
import type { Agent } from '../../platform/caller';
import { toPage } from '../../platform/database/paging';
import { Problem } from '../../platform/problem';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { KeysService } from '../keys/keys.service';
import { type Manager, ManagerRepository } from './manager.repository';

@Injectable()
export class ManagersService {
  constructor(
    private readonly managers: ManagerRepository,
    private readonly transactions: FirmTransactions,
    private readonly quotas: Quotas,
    private readonly keys: KeysService,
  ) {}

  create(admin: Agent, { name, nav, account, sizeLimits }: NewManager): Promise<CreatedManager> {
    return this.transactions.run(admin, async (tx) => {
      await this.assertRoom(admin);
      await this.assertNameIsFree(admin, name);
      const manager = await this.managers.add(admin.firmId, { name, nav, account, sizeLimits });
      tx.record('manager.created', null, { managerId: manager.id, name, nav, account, sizeLimits });
      const key = await this.keys.issue(tx, { name, role: 'manager', managerId: manager.id });
      return { ...view(manager), apiKey: key.apiKey, keyId: key.id };
    });
  }

  async list({ firmId }: Agent, query: PageQuery): Promise<Page<ManagerView>> {
    return toPage(await this.managers.page(firmId, query), query, view);
  }

  async get({ firmId }: Agent, id: string): Promise<ManagerView> {
    return view(await this.managers.get(firmId, id));
  }

  /** A deactivated manager's keys stop working, it leaves every rebalance that is not released, and it is invited to no
   * further one. Its history stays. */
  update(admin: Agent, id: string, change: ManagerChange): Promise<ManagerView> {
    return this.transactions.run(admin, async (tx) => {
      const { name, active } = await this.get(admin, id);
      if (change.active && !active) await this.assertRoom(admin);
      if (change.name !== undefined && change.name !== name) await this.assertNameIsFree(admin, change.name);
      tx.record('manager.updated', null, { managerId: id, ...change });
      return view(await this.managers.update(id, change));
    });
  }

  private async assertRoom({ firmId }: Agent): Promise<void> {
    this.quotas.assertRoom('active managers', await this.managers.count(firmId, { active: true }));
  }

  private async assertNameIsFree({ firmId }: Agent, name: string): Promise<void> {
    if (await this.managers.count(firmId, { name })) {
      throw Problem.of('name_taken', [{ field: 'name', message: `the firm already has a manager named ${name}` }]);
    }
  }
}

function view({ id, name, nav, active, account, sizeLimits, createdAt }: Manager): ManagerView {
  return { id, name, nav, active, account, sizeLimits, createdAt: createdAt.toISOString() };
}
