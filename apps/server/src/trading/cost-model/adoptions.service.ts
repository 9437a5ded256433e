import { Injectable } from '@nestjs/common';
import type { Adoption, NewAdoption, Page, PageQuery } from '@netround/contract';
import { FirmRepository } from '../../firm/firms/firm.repository';
import type { StaffCaller } from '../../platform/caller';
import { toPage } from '../../platform/database/paging';
import { Problem } from '../../platform/problem';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { AdoptionRepository, type StoredAdoption } from './adoption.repository';
import { CostModelService } from './cost-model.service';

/** Which impact coefficient the firm's next rebalances open with. */
@Injectable()
export class AdoptionsService {
  constructor(
    private readonly adoptions: AdoptionRepository,
    private readonly firms: FirmRepository,
    private readonly costModel: CostModelService,
    private readonly transactions: FirmTransactions,
  ) {}

  async list({ firmId }: StaffCaller, query: PageQuery): Promise<Page<Adoption>> {
    const inForce = await this.adoptions.inForce(firmId);
    return toPage(await this.adoptions.page(firmId, query), query, (row) => viewOf(row, row.id === inForce?.id));
  }

  /** The fit is made again, before the firm is locked, and must give what the admin saw. */
  async adopt(admin: StaffCaller, { from, to, coefficient }: NewAdoption): Promise<Adoption> {
    const { fit } = await this.costModel.report(admin, { from, to });
    if (fit.adoptable === null) throw new Problem('cannot_tell', `${fit.message} Nothing was adopted.`);
    if (fit.adoptable !== coefficient) {
      const now = `The fills from ${from} to ${to} give ${fit.adoptable}, and not ${coefficient}.`;
      throw new Problem('fit_changed', `${now} Nothing was adopted. Look at the fit again.`);
    }

    const { firmId } = admin;
    const { low, high } = fit.interval!;
    return this.transactions.run(admin, async (tx) => {
      const before = (await this.firms.get(firmId)).impactCoefficient;
      const terms = { coefficient, low, high, from, to };
      const row = await this.adoptions.add({ firmId, ...terms, adoptedAt: tx.now, adoptedBy: admin.name });
      await this.firms.setImpactCoefficient(firmId, coefficient);
      tx.record('impact.adopted', null, { id: row.id, ...terms, days: fit.days, orders: fit.orders, before });
      return viewOf(row, true);
    });
  }

  /** The latest adoption that is left comes into force, or else 1. Undoing one twice changes nothing. */
  undo(admin: StaffCaller, id: string): Promise<Adoption> {
    const { firmId } = admin;
    return this.transactions.run(admin, async (tx) => {
      let row = await this.adoptions.get(firmId, id);
      if (!row.undoneAt) {
        row = await this.adoptions.undo(id, tx.now, admin.name);
        const inForce = (await this.adoptions.inForce(firmId))?.coefficient ?? 1;
        await this.firms.setImpactCoefficient(firmId, inForce);
        tx.record('impact.undone', null, { id, coefficient: row.coefficient, inForce });
      }
      return viewOf(row, false);
    });
  }
}

function viewOf(row: StoredAdoption, isInForce: boolean): Adoption {
  const { id, coefficient, low, high, from, to, adoptedAt, adoptedBy, undoneAt, undoneBy } = row;
  return {
    id,
    coefficient,
    low,
    high,
    from,
    to,
    status: undoneAt ? 'undone' : isInForce ? 'in_force' : 'superseded',
    adoptedAt: adoptedAt.toISOString(),
    adoptedBy,
    undoneAt: undoneAt?.toISOString() ?? null,
    undoneBy,
  };
}
