import { Injectable } from '@nestjs/common';
import { type ReleaseNotes, releaseNotes } from '@netround/contract';
import { listIdOf, Money, type Order, type Side, type WorkedOrder } from '@netround/execution';
import { Database, type Row } from '../../platform/database/database';
import { fromJson } from '../../platform/database/json';

export interface StoredRelease {
  readonly notes: ReleaseNotes;
  /** The model's cost of the opening lists traded separately, without what was left out. */
  readonly costAlone: number;
  readonly listId: string;
  /** These two are null for a release that is older than previews and commitments. */
  readonly previewId: string | null;
  readonly salt: string | null;
  readonly orders: readonly WorkedOrder[];
}

/** Releases and their orders. The caller has checked whose rebalance it is. */
@Injectable()
export class OrderRepository {
  constructor(private readonly db: Database) {}

  async add(
    rebalanceId: string,
    { notes, ...release }: Omit<StoredRelease, 'orders'>,
    orders: readonly Order[],
  ): Promise<void> {
    const { tables } = this.db;
    await tables.release.createMany({ data: { rebalanceId, notes: JSON.stringify(notes), ...release } });
    await tables.order.createMany({ data: orders.map((order, number) => ({ rebalanceId, number, ...order })) });
  }

  async get(rebalanceId: string): Promise<StoredRelease> {
    const where = { rebalanceId };
    const { notes, costAlone, listId, previewId, salt } = await this.db.tables.release.findUniqueOrThrow({ where });
    const rows = await this.db.tables.order.findMany({ where, orderBy: { number: 'asc' } });
    return {
      notes: fromJson(releaseNotes, notes),
      costAlone,
      listId: listId ?? listIdOf(rebalanceId),
      previewId,
      salt,
      orders: rows.map(orderOf),
    };
  }

  async exists(rebalanceId: string): Promise<boolean> {
    return (await this.db.tables.release.count({ where: { rebalanceId } })) > 0;
  }

  /** The rebalances that have one. */
  async releasedBy(firmId: string): Promise<string[]> {
    const rows = await this.db.tables.release.findMany({
      where: { rebalance: { firmId } },
      select: { rebalanceId: true },
    });
    return rows.map(({ rebalanceId }) => rebalanceId);
  }

  /** Stores how far some orders have filled. */
  async advance(rebalanceId: string, orders: readonly WorkedOrder[]): Promise<void> {
    const sums = orders.map(({ id, filled, notional }) => ({ id, filled, notional: notional.toFixed() }));
    await this.db.tables.$executeRaw`
      UPDATE "Order" SET filled = sums.filled, notional = sums.notional
      FROM json_to_recordset(${JSON.stringify(sums)}::json) AS sums (id text, filled bigint, notional numeric)
      WHERE "Order"."rebalanceId" = ${rebalanceId}::uuid AND "Order".id = sums.id`;
  }
}

const orderOf = ({ id, symbol, side, quantity, filled, notional }: Row.Order): WorkedOrder => ({
  id,
  symbol,
  side: side as Side,
  quantity: Number(quantity),
  filled: Number(filled),
  notional: new Money(notional.toFixed()),
});
