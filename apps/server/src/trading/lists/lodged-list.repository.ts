import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { lodging } from '@netround/contract';
import type { Draft } from '@netround/submissions';
import { Database, type Row } from '../../platform/database/database';
import { fromJson } from '../../platform/database/json';

export type Lodged = Omit<Row.LodgedList, 'json'> & { readonly draft: Draft };

const storedDraft = lodging.extend({
  trades: z.array(lodging.shape.trades.element.extend({ symbol: z.string(), row: z.int().optional() })),
  warnings: z.array(z.string()).optional(),
  isFile: z.boolean().optional(),
});

/** Lists that wait for a trade date. Whatever leaves here is private to its manager. */
@Injectable()
export class LodgedListRepository {
  constructor(private readonly db: Database) {}

  async put(managerId: string, tradeDate: string, draft: Draft, lodgedAt: Date): Promise<Lodged> {
    const fresh = { json: JSON.stringify(draft), lodgedAt, rebalanceId: null, refused: false, warnings: [] };
    const where = { managerId_tradeDate: { managerId, tradeDate } };
    return lodgedOf(
      await this.db.tables.lodgedList.upsert({ where, create: { managerId, tradeDate, ...fresh }, update: fresh }),
    );
  }

  async on(tradeDate: string, managerIds: string[]): Promise<Lodged[]> {
    const where = { tradeDate, managerId: { in: managerIds } };
    return (await this.db.tables.lodgedList.findMany({ where, orderBy: { managerId: 'asc' } })).map(lodgedOf);
  }

  /** What became of it when a rebalance opened. */
  async note(
    { managerId, tradeDate }: Lodged,
    data: Pick<Lodged, 'rebalanceId' | 'refused' | 'warnings'>,
  ): Promise<void> {
    await this.db.tables.lodgedList.update({ where: { managerId_tradeDate: { managerId, tradeDate } }, data });
  }

  async delete(managerId: string, tradeDate: string): Promise<void> {
    await this.db.tables.lodgedList.deleteMany({ where: { managerId, tradeDate } });
  }
}

const lodgedOf = ({ json, ...row }: Row.LodgedList): Lodged => ({ ...row, draft: fromJson(storedDraft, json) });
