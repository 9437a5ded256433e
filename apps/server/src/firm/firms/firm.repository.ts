import { Injectable } from '@nestjs/common';
import {
  type Controls,
  controls,
  type FirmChange,
  type FirmDefaults,
  firmDefaults,
  type Limits,
  limits,
  type NewFirm,
  type PageQuery,
  type TenantChange,
} from '@netround/contract';
import { Database, type Row } from '../../platform/database/database';
import { pageArguments } from '../../platform/database/paging';
import { notFound } from '../../platform/problem';

export type StoredFirm = Omit<Row.Firm, 'limits' | 'controls' | 'defaults'> & {
  readonly defaults: FirmDefaults;
  readonly limits: Limits;
  readonly controls: Controls;
};

/** The end of a firm's audit chain is written with each transaction, and all its other columns here. */
@Injectable()
export class FirmRepository {
  constructor(private readonly db: Database) {}

  async add(firm: NewFirm): Promise<StoredFirm> {
    return firmOf(await this.db.tables.firm.create({ data: firm }));
  }

  async update(id: string, change: FirmChange & TenantChange): Promise<StoredFirm> {
    return firmOf(await this.db.tables.firm.update({ where: { id }, data: change }));
  }

  async liftHold(id: string): Promise<StoredFirm> {
    return firmOf(await this.db.tables.firm.update({ where: { id }, data: { heldAt: null } }));
  }

  async setImpactCoefficient(id: string, impactCoefficient: number): Promise<void> {
    await this.db.tables.firm.update({ where: { id }, data: { impactCoefficient } });
  }

  async get(id: string): Promise<StoredFirm> {
    const row = await this.db.tables.firm.findUnique({ where: { id } });
    if (!row) throw notFound('firm', id);
    return firmOf(row);
  }

  async page(query: PageQuery): Promise<StoredFirm[]> {
    return (await this.db.tables.firm.findMany(pageArguments({}, query))).map(firmOf);
  }
}

const firmOf = (row: Row.Firm): StoredFirm => ({
  ...row,
  defaults: firmDefaults.parse(row.defaults),
  limits: limits.parse(row.limits),
  controls: controls.parse(row.controls),
});
