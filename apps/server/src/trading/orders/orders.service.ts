import { Injectable } from '@nestjs/common';
import type { OrderView, ReleaseNotes } from '@netround/contract';
import {
  estimateNet,
  executedOf,
  firmShortfall,
  listIdOf,
  Money,
  ordersFor,
  type Shortfall,
  type Side,
  type WorkedOrder,
} from '@netround/execution';
import type { Agent } from '../../platform/caller';
import { Database, type Row } from '../../platform/database/database';
import { Problem } from '../../platform/problem';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { type Frozen, FrozenStore } from '../rebalances/frozen';
import { RebalancesService } from '../rebalances/rebalances.service';

export interface Released {
  readonly rebalance: Row.Rebalance;
  readonly frozen: Frozen;
  readonly notes: ReleaseNotes;
  readonly costAlone: number;
  readonly orders: readonly WorkedOrder[];
}

/** The firm's side of a release: orders from a net, and how far they have filled. Nothing here knows a manager. */
@Injectable()
export class OrdersService {
  constructor(
    private readonly db: Database,
    private readonly rebalances: RebalancesService,
    private readonly frozen: FrozenStore,
  ) {}

  /** Releases a net in whole shares. `costAlone` is the model's, without what was left out. */
  async place(tx: FirmTransaction, rebalanceId: string, net: Float64Array, notes: ReleaseNotes, costAlone: number) {
    const frozen = await this.frozen.get(rebalanceId);
    const orders = ordersFor(listIdOf(rebalanceId), frozen.assets, net);
    const { tables } = this.db;
    await tables.release.createMany({ data: { rebalanceId, notes: JSON.stringify(notes), costAlone } });
    await tables.order.createMany({ data: orders.map((order, number) => ({ rebalanceId, number, ...order })) });
    await tables.rebalance.updateMany({
      where: { id: rebalanceId },
      data: {
        releasedAt: tx.now,
        costReleased: estimateNet(frozen, net),
        costRealised: 0,
        filled: orders.length > 0 ? 0 : 1,
      },
    });
    tx.record('orders.released', rebalanceId, { orders: orders.length, ...notes });
  }

  async find(agent: Agent, id: string): Promise<Released> {
    const rebalance = await this.rebalances.find(agent, id);
    if (!rebalance.releasedAt) {
      throw new Problem('not_released', `This rebalance is ${rebalance.status}, and has not been released.`);
    }
    const where = { rebalanceId: id };
    const { notes, costAlone } = await this.db.tables.release.findUniqueOrThrow({ where });
    const rows = await this.db.tables.order.findMany({ where, orderBy: { number: 'asc' } });
    const orders = rows.map(({ id, symbol, side, quantity, filled, notional }) => ({
      id,
      symbol,
      side: side as Side,
      quantity: Number(quantity),
      filled: Number(filled),
      notional: new Money(notional.toFixed()),
    }));
    const frozen = await this.frozen.get(id);
    return { rebalance, frozen, notes: JSON.parse(notes) as ReleaseNotes, costAlone, orders };
  }

  /** Stores where some orders now stand, and with it the firm's realised cost. */
  async advance({ rebalance, frozen, orders }: Released, changed: readonly WorkedOrder[]): Promise<Shortfall> {
    const sums = changed.map(({ id, filled, notional }) => ({ id, filled, notional: notional.toFixed() }));
    await this.db.tables.$executeRaw`
      UPDATE "Order" SET filled = sums.filled, notional = sums.notional
      FROM json_to_recordset(${JSON.stringify(sums)}::json) AS sums (id text, filled bigint, notional numeric)
      WHERE "Order"."rebalanceId" = ${rebalance.id}::uuid AND "Order".id = sums.id`;

    const current = new Map([...orders, ...changed].map((order) => [order.id, order]));
    const shortfall = firmShortfall(frozen.assets, executedOf(frozen.assets, [...current.values()]));
    await this.db.tables.rebalance.updateMany({
      where: { id: rebalance.id },
      data: { costRealised: shortfall.dollars.toNumber() / rebalance.nav, filled: shortfall.filled },
    });
    return shortfall;
  }
}

export const referencePriceOf = ({ assets, indexOf }: Frozen, symbol: string): number =>
  assets[indexOf.get(symbol)!].price;

export const orderView = (frozen: Frozen, { notional, ...order }: WorkedOrder): OrderView => ({
  ...order,
  referencePrice: referencePriceOf(frozen, order.symbol),
  averagePrice: order.filled > 0 ? notional.div(order.filled).toNumber() : null,
});
