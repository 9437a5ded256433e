import { Injectable } from '@nestjs/common';
import type { CorporateAction, NewCorporateAction, Page, PageQuery } from '@netround/contract';
import { Database, type Row } from '../../platform/database/database';
import { pageArguments, toPage } from '../../platform/database/paging';
import { notFound } from '../../platform/problem';

@Injectable()
export class CorporateActionRepository {
  constructor(private readonly db: Database) {}

  async add(firmId: string, { split, ...action }: NewCorporateAction): Promise<CorporateAction> {
    const data = { firmId, ...action, splitTo: split?.to, splitFrom: split?.from };
    return actionOf(await this.db.tables.corporateAction.create({ data }));
  }

  /** Another firm's does not exist. */
  async delete(firmId: string, id: string): Promise<CorporateAction> {
    const row = await this.db.tables.corporateAction.findFirst({ where: { id, firmId } });
    if (!row) throw notFound('corporate action', id);
    return actionOf(await this.db.tables.corporateAction.delete({ where: { id } }));
  }

  /** Those dated after one date and up to another, in the order that they apply: on one date, new symbols first. */
  async between(firmId: string, after: string, upTo: string): Promise<CorporateAction[]> {
    const where = { firmId, date: { gt: after, lte: upTo } };
    return (
      await this.db.tables.corporateAction.findMany({
        where,
        orderBy: [{ date: 'asc' }, { newSymbol: { sort: 'asc', nulls: 'last' } }, { id: 'asc' }],
      })
    ).map(actionOf);
  }

  async on(firmId: string, date: string): Promise<CorporateAction[]> {
    return (await this.db.tables.corporateAction.findMany({ where: { firmId, date } })).map(actionOf);
  }

  /** The last entered first. */
  async page(firmId: string, query: PageQuery): Promise<Page<CorporateAction>> {
    return toPage(
      await this.db.tables.corporateAction.findMany(pageArguments({ firmId }, query, 'desc')),
      query,
      actionOf,
    );
  }
}

const actionOf = ({
  id,
  date,
  symbol,
  splitTo,
  splitFrom,
  newSymbol,
  createdAt,
}: Row.CorporateAction): CorporateAction => ({
  id,
  date,
  symbol,
  split: splitTo && splitFrom ? { to: splitTo, from: splitFrom } : null,
  newSymbol,
  createdAt: createdAt.toISOString(),
});
