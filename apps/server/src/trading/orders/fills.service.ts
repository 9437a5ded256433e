import { Injectable } from '@nestjs/common';
import type { ExecutionQuery, ExecutionView, Fault, FillReceipt, Page } from '@netround/contract';
import { cumQtyWarnings, type Execution, judgeBatch, OrderIndex, type ReportFault } from '@netround/execution';
import type { Agent } from '../../platform/caller';
import { FileReader } from '../../platform/files/file-reader';
import type { Batch } from '../../platform/files/read-executions';
import { Upload } from '../../platform/files/upload';
import { Problem } from '../../platform/problem';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import type { Frozen } from '../rebalances/frozen';
import { RebalanceRepository } from '../rebalances/rebalance.repository';
import { bookedBefore } from './booked-before';
import { executionsHash } from './commitments';
import { ExecutionRepository } from './execution.repository';
import { OrdersService, orderView, referencePriceOf } from './orders.service';

/** A fill further than this factor from its reference price, either way, is more likely a slip than a market move. */
const ODD_PRICE_FACTOR = 1.25;
const MAX_ODD_PRICES = 20;

/** Execution reports coming back. Nothing here knows a manager. */
@Injectable()
export class FillsService {
  constructor(
    private readonly transactions: FirmTransactions,
    private readonly rebalances: RebalanceRepository,
    private readonly orders: OrdersService,
    private readonly executions: ExecutionRepository,
    private readonly files: FileReader,
  ) {}

  /** Records a batch whole, or refuses it whole. */
  async report(agent: Agent, id: string, body: Batch | Upload): Promise<FillReceipt> {
    const { fills, stated = [], warnings = [] } = body instanceof Upload ? await this.read(agent, id, body) : body;
    return this.transactions.run(agent, async (tx) => {
      const released = await this.orders.find(agent, id);
      const { frozen, rebalance } = released;
      const index = new OrderIndex(released.orders, frozen.assets);
      const booked = await this.executions.touchedBy(id, index, fills);
      const { added, repeated, progress, faults } = judgeBatch(index, booked, fills);
      const elsewhere = await this.executions.elsewhere(
        rebalance,
        added.map(({ executionId }) => executionId),
      );
      const before = bookedBefore(rebalance.tradeDate, index, fills, added, elsewhere);
      if (before.faults.size > 0) throw refusal(fills, before.faults);
      if (faults.size > 0) throw refusal(fills, faults);

      const orders = released.orders
        .filter((order) => progress.has(order.id))
        .map((order) => ({ ...order, ...progress.get(order.id)! }));
      const standing = released.orders.map((order) => ({ ...order, ...progress.get(order.id) }));
      let filled = rebalance.filled!;
      if (added.length > 0) {
        await this.executions.append(id, added, tx.now);
        ({ filled } = await this.orders.advance(released, orders));
        tx.record('fills.reported', id, { ...countsOf(added), filled, executionsHash: executionsHash(added) });
      }
      return {
        accepted: added.length,
        repeated,
        filled,
        orders: orders.map((order) => orderView(frozen, order)),
        warnings: [...warnings, ...before.warnings, ...cumQtyWarnings(stated, standing, added), ...oddPrices(frozen, index, added)],
      };
    });
  }

  /** Every execution as it was booked, oldest first. */
  async list(agent: Agent, id: string, query: ExecutionQuery): Promise<Page<ExecutionView>> {
    await this.rebalances.find(agent, id);
    return this.executions.page(id, query);
  }

  private async read(agent: Agent, id: string, file: Upload): Promise<Batch> {
    const { rebalance, frozen, orders } = await this.orders.find(agent, id);
    // Only plain data can be sent to the reader's thread.
    const plain = orders.map(({ id, symbol, side, quantity }) => ({ id, symbol, side, quantity }));
    const released = { tradeDate: rebalance.tradeDate, orders: plain, assets: frozen.assets };
    return this.files.read('readExecutions', file, { released });
  }
}

/** Names every bad report, under the code of the first. */
function refusal(fills: Batch['fills'], faults: ReadonlyMap<number, ReportFault>): Problem {
  const named = [...faults].map(([i, { field, message }]): Fault => {
    const { row, symbol } = fills[i];
    return row === undefined ? { field: `fills[${i}].${field}`, symbol, message } : { row, symbol, message };
  });
  const [first] = faults.values();
  return Problem.of(first.code, named);
}

function countsOf(added: readonly Execution[]): Record<string, number> {
  const count = (kind: Execution['kind']): number => added.filter((execution) => execution.kind === kind).length;
  return { fills: count('fill'), corrections: count('correction'), cancels: count('cancel') };
}

function oddPrices(frozen: Frozen, index: OrderIndex, added: readonly Execution[]): string[] {
  const odd = added.flatMap(({ executionId, kind, orderId, price }) => {
    const { symbol } = index.get(orderId);
    const reference = referencePriceOf(frozen, symbol);
    const ratio = price.toNumber() / reference;
    if (kind === 'cancel' || Math.max(ratio, 1 / ratio) <= ODD_PRICE_FACTOR) return [];
    return `${executionId} has ${symbol} at ${price.toString()}, far from its reference price of ${reference}.`;
  });
  const more = odd.length - MAX_ODD_PRICES;
  return more > 0 ? [...odd.slice(0, MAX_ODD_PRICES), `So do ${more} more.`] : odd;
}
