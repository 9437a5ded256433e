import { Injectable } from '@nestjs/common';
import type { Fault, FillReceipt } from '@netround/contract';
import {
  book,
  type Execution,
  idsNamedIn,
  Money,
  OrderIndex,
  type Report,
  type ReportFault,
} from '@netround/execution';
import type { Agent } from '../platform/caller';
import { Database, type Row } from '../platform/database/database';
import { Problem } from '../platform/problem';
import { Steps } from '../platform/steps/steps';
import type { Frozen } from '../rebalances/frozen';
import { OrderBook, orderView, referencePriceOf } from './order-book';

export interface Batch {
  /** A report from a file has the row that it came from. */
  readonly fills: readonly (Report & { readonly row?: number })[];
  readonly warnings?: readonly string[];
}

/** A fill further than this factor from its reference price, either way, is more likely a slip than a market move. */
const ODD_PRICE_FACTOR = 1.25;
const MAX_ODD_PRICES = 20;

/** Execution reports coming back. Nothing here knows a manager. */
@Injectable()
export class FillsService {
  constructor(
    private readonly db: Database,
    private readonly steps: Steps,
    private readonly orderBook: OrderBook,
  ) {}

  /** Books a batch whole, or refuses it whole. */
  report(agent: Agent, id: string, { fills, warnings = [] }: Batch): Promise<FillReceipt> {
    return this.steps.run(agent, async (step) => {
      const released = await this.orderBook.find(agent, id);
      const { frozen, rebalance } = released;
      const index = new OrderIndex(released.orders);
      const { added, repeated, progress, faults } = book(index, await this.bookedBefore(id, index, fills), fills);
      if (faults.size > 0) throw refusal(fills, faults);

      const orders = released.orders
        .filter((order) => progress.has(order.id))
        .map((order) => ({ ...order, ...progress.get(order.id)! }));
      let filled = rebalance.filled!;
      if (added.length > 0) {
        await this.append(id, added, step.now);
        ({ filled } = await this.orderBook.advance(released, orders));
        step.record('fills.reported', id, { ...countsOf(added), filled });
      }
      return {
        accepted: added.length,
        repeated,
        filled,
        orders: orders.map((order) => orderView(frozen, order)),
        warnings: [...warnings, ...oddPrices(frozen, index, added)],
      };
    });
  }

  /** Only the executions of the orders that a batch touches, so that a day of single fills stays quick. */
  private async bookedBefore(rebalanceId: string, index: OrderIndex, fills: readonly Report[]): Promise<Execution[]> {
    const orderIds = [...new Set(fills.flatMap((fill) => index.candidates(fill).map(({ id }) => id)))];
    const rows = await this.db.tables.$queryRaw<Row.Execution[]>`
      SELECT * FROM "Execution" WHERE "rebalanceId" = ${rebalanceId}::uuid AND "orderId" IN (
        SELECT unnest(${orderIds}::text[])
        UNION
        SELECT "orderId" FROM "Execution"
        WHERE "rebalanceId" = ${rebalanceId}::uuid AND "executionId" = ANY (${idsNamedIn(fills)}::text[]))
      ORDER BY number`;
    return rows.map(executionFrom);
  }

  private async append(rebalanceId: string, added: readonly Execution[], reportedAt: Date): Promise<void> {
    const { _max } = await this.db.tables.execution.aggregate({ where: { rebalanceId }, _max: { number: true } });
    const first = (_max.number ?? 0) + 1;
    const rows = added.map((execution, i) => ({ ...execution, rebalanceId, number: first + i, reportedAt }));
    await this.db.tables.$executeRaw`
      INSERT INTO "Execution" SELECT * FROM json_populate_recordset(NULL::"Execution", ${JSON.stringify(rows)}::json)`;
  }
}

const executionFrom = ({ executionId, kind, refersTo, orderId, quantity, price }: Row.Execution): Execution => ({
  executionId,
  kind: kind as Execution['kind'],
  refersTo,
  orderId,
  quantity: Number(quantity),
  price: new Money(price.toFixed()),
});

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
