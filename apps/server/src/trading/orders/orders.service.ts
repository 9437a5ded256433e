import { Injectable } from '@nestjs/common';
import type { OrderView } from '@netround/contract';
import { executedOf, firmShortfall, type Shortfall, type WorkedOrder } from '@netround/execution';
import type { Agent } from '../../platform/caller';
import { Problem } from '../../platform/problem';
import { type Frozen, FrozenStore } from '../rebalances/frozen';
import { RebalanceRepository, type StoredRebalance } from '../rebalances/rebalance.repository';
import { OrderRepository, type StoredRelease } from './order.repository';

export interface Released extends StoredRelease {
  readonly rebalance: StoredRebalance;
  readonly frozen: Frozen;
}

/** The firm's side of a release: orders from a net, and how far they have filled. Nothing here knows a manager. */
@Injectable()
export class OrdersService {
  constructor(
    private readonly orders: OrderRepository,
    private readonly rebalances: RebalanceRepository,
    private readonly frozen: FrozenStore,
  ) {}

  async find(agent: Agent, id: string): Promise<Released> {
    const rebalance = await this.rebalances.find(agent, id);
    if (!rebalance.releasedAt) {
      throw new Problem('not_released', `This rebalance is ${rebalance.status}, and has not been released.`);
    }
    return { rebalance, frozen: await this.frozen.get(id), ...(await this.orders.get(id)) };
  }

  /** Stores where some orders now stand, and with it the firm's realised cost. */
  async advance({ rebalance, frozen, orders }: Released, changed: readonly WorkedOrder[]): Promise<Shortfall> {
    await this.orders.advance(rebalance.id, changed);

    const current = new Map([...orders, ...changed].map((order) => [order.id, order]));
    const shortfall = shortfallOf(frozen, [...current.values()]);
    await this.rebalances.update(rebalance.id, {
      costRealised: shortfall.dollars.toNumber() / rebalance.nav,
      filled: shortfall.filled,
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

export const shortfallOf = ({ assets }: Frozen, orders: readonly WorkedOrder[]): Shortfall =>
  firmShortfall(assets, executedOf(assets, orders));
