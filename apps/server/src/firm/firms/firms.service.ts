import { Injectable } from '@nestjs/common';
import type {
  CreatedFirm,
  FirmChange,
  FirmView,
  Limits,
  NewFirm,
  Page,
  PageQuery,
  TenantChange,
  TenantView,
} from '@netround/contract';
import type { Agent, OperatorCaller } from '../../platform/caller';
import { Database, type Row } from '../../platform/database/database';
import { pageArguments, toPage } from '../../platform/database/paging';
import { notFound } from '../../platform/problem';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { KeysService } from '../keys/keys.service';

/** A firm from outside, for the operator, and from inside, for its own people. */
@Injectable()
export class FirmsService {
  constructor(
    private readonly db: Database,
    private readonly transactions: FirmTransactions,
    private readonly keys: KeysService,
  ) {}

  create(operator: OperatorCaller, settings: NewFirm): Promise<CreatedFirm> {
    return this.db.transaction(async () => {
      const firm = await this.db.tables.firm.create({ data: settings });
      return this.transactions.run({ ...operator, firmId: firm.id }, async (tx) => {
        tx.record('firm.created', null, firmView(firm));
        const { apiKey } = await this.keys.issue(tx, { name: 'admin', role: 'admin' });
        return { ...tenantView(firm), apiKey };
      });
    });
  }

  async listTenants(_: OperatorCaller, query: PageQuery): Promise<Page<TenantView>> {
    return toPage(await this.db.tables.firm.findMany(pageArguments({}, query)), query, tenantView);
  }

  async getTenant(_: OperatorCaller, id: string): Promise<TenantView> {
    return tenantView(await this.find(id));
  }

  async updateTenant(operator: OperatorCaller, id: string, change: TenantChange): Promise<TenantView> {
    return tenantView(await this.change({ ...operator, firmId: id }, change));
  }

  async get({ firmId }: Agent): Promise<FirmView> {
    return firmView(await this.find(firmId));
  }

  /** Takes effect from the next rebalance: an open one has frozen its settings. */
  async update(admin: Agent, change: FirmChange): Promise<FirmView> {
    return firmView(await this.change(admin, change));
  }

  private change(agent: Agent, change: FirmChange & TenantChange): Promise<Row.Firm> {
    return this.transactions.run(agent, (tx) => {
      tx.record('firm.updated', null, change);
      return this.db.tables.firm.update({ where: { id: agent.firmId }, data: change });
    });
  }

  private async find(id: string): Promise<Row.Firm> {
    const firm = await this.db.tables.firm.findUnique({ where: { id } });
    if (!firm) throw notFound('firm', id);
    return firm;
  }
}

function tenantView({ id, name, active, createdAt }: Row.Firm): TenantView {
  return { id, name, active, createdAt: createdAt.toISOString() };
}

function firmView(firm: Row.Firm): FirmView {
  const { costWeight, borrowWeight, limits, restricted } = firm;
  return { ...tenantView(firm), costWeight, borrowWeight, limits: limits as Limits, restricted };
}
