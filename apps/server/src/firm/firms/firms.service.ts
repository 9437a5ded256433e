import { Injectable } from '@nestjs/common';
import type {
  CreatedFirm,
  FirmChange,
  FirmView,
  NewFirm,
  Page,
  PageQuery,
  TenantChange,
  TenantView,
} from '@netround/contract';
import type { Agent, OperatorCaller } from '../../platform/caller';
import { Database } from '../../platform/database/database';
import { toPage } from '../../platform/database/paging';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { KeysService } from '../keys/keys.service';
import { FirmRepository, type StoredFirm } from './firm.repository';

/** A firm from outside, for the operator, and from inside, for its own people. */
@Injectable()
export class FirmsService {
  constructor(
    private readonly db: Database,
    private readonly firms: FirmRepository,
    private readonly transactions: FirmTransactions,
    private readonly keys: KeysService,
  ) {}

  create(operator: OperatorCaller, settings: NewFirm): Promise<CreatedFirm> {
    return this.db.transaction(async () => {
      const firm = await this.firms.add(settings);
      return this.transactions.run({ ...operator, firmId: firm.id }, async (tx) => {
        tx.record('firm.created', null, firmView(firm));
        const { apiKey } = await this.keys.issue(tx, { name: 'admin', role: 'admin' });
        return { ...tenantView(firm), apiKey };
      });
    });
  }

  async listTenants(_: OperatorCaller, query: PageQuery): Promise<Page<TenantView>> {
    return toPage(await this.firms.page(query), query, tenantView);
  }

  async getTenant(_: OperatorCaller, id: string): Promise<TenantView> {
    return tenantView(await this.firms.get(id));
  }

  async updateTenant(operator: OperatorCaller, id: string, change: TenantChange): Promise<TenantView> {
    return tenantView(await this.change({ ...operator, firmId: id }, change));
  }

  async get({ firmId }: Agent): Promise<FirmView> {
    return firmView(await this.firms.get(firmId));
  }

  /** A rebalance has frozen the settings that it opened with. Its release heeds the limits and controls of the moment. */
  async update(admin: Agent, change: FirmChange): Promise<FirmView> {
    return firmView(await this.change(admin, change));
  }

  liftHold(admin: Agent): Promise<FirmView> {
    return this.transactions.run(admin, async (tx) => {
      const { heldAt } = await this.firms.get(admin.firmId);
      if (heldAt) tx.record('firm.hold_lifted', null, { since: heldAt.toISOString() });
      return firmView(await this.firms.liftHold(admin.firmId));
    });
  }

  private change(agent: Agent, change: FirmChange & TenantChange): Promise<StoredFirm> {
    return this.transactions.run(agent, async (tx) => {
      tx.record('firm.updated', null, change);
      const controls = change.controls && { ...(await this.firms.get(agent.firmId)).controls, ...change.controls };
      return this.firms.update(agent.firmId, { ...change, controls });
    });
  }
}

function tenantView({ id, name, active, createdAt }: StoredFirm): TenantView {
  return { id, name, active, createdAt: createdAt.toISOString() };
}

function firmView(firm: StoredFirm): FirmView {
  const { costWeight, borrowWeight, defaults, limits, restricted, controls, heldAt } = firm;
  const hold = heldAt && ({ since: heldAt.toISOString(), reason: 'restore' } as const);
  return { ...tenantView(firm), costWeight, borrowWeight, defaults, limits, restricted, controls, hold };
}
