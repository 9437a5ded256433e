import { Injectable } from '@nestjs/common';
import type {
  ExecutionQuery,
  ExecutionView,
  Fault,
  FillBatch,
  FillFileOptions,
  FillReceipt,
  Page,
} from '@netround/contract';
import { cumQtyWarnings, type Execution, judgeBatch, OrderIndex, type ReportFault } from '@netround/execution';
import type { Agent } from '../../platform/caller';
import type { Batch } from '../../platform/files/read-executions';
import { Upload } from '../../platform/files/upload';
import { Problem } from '../../platform/problem';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { listed } from '../../platform/wording';
import { FilesService } from '../mappings/files.service';
import type { Frozen } from '../rebalances/frozen';
import { RebalanceRepository } from '../rebalances/rebalance.repository';
import { bookedBefore } from './booked-before';
import { executionsHash } from './commitments';
import { ExecutionRepository } from './execution.repository';
import { OrdersService, orderView, referencePriceOf, type Released, shortfallOf } from './orders.service';

/** A fill further than this factor from its reference price, either way, is more likely a slip than a market move. */
const ODD_PRICE_FACTOR = 1.25;
const MAX_ODD_PRICES = 20;

type Sent = Batch & Pick<FillBatch, 'restate' | 'tradeError'>;
export type SentFills = Sent | Upload<FillFileOptions>;

interface Judged {
  readonly added: readonly Execution[];
  /** The orders that the batch is about, as they would then stand. */
  readonly changed: Released['orders'];
  readonly receipt: FillReceipt;
}

/** Execution reports coming back. Nothing here knows a manager. */
@Injectable()
export class FillsService {
  constructor(
    private readonly transactions: FirmTransactions,
    private readonly rebalances: RebalanceRepository,
    private readonly orders: OrdersService,
    private readonly executions: ExecutionRepository,
    private readonly files: FilesService,
  ) {}

  /** Records a batch whole, or refuses it whole. */
  async report(agent: Agent, id: string, body: SentFills): Promise<FillReceipt> {
    const batch = await this.read(agent, id, body);
    return this.transactions.run(agent, async (tx) => {
      const released = await this.orders.find(agent, id);
      const { added, changed, receipt } = await this.judge(released, batch);
      if (added.length > 0) {
        await this.executions.append(id, added, tx.now);
        const { filled } = await this.orders.advance(released, changed);
        tx.record('fills.reported', id, {
          ...countsOf(added),
          filled,
          executionsHash: executionsHash(added),
          tradeError: batch.tradeError,
        });
      }
      return receipt;
    });
  }

  /** What `report` would answer, with nothing booked. The firm's lock keeps the orders and their fills in step. */
  async preview(agent: Agent, id: string, body: SentFills): Promise<FillReceipt> {
    const batch = await this.read(agent, id, body);
    return this.transactions.run(
      agent,
      async () => (await this.judge(await this.orders.find(agent, id), batch)).receipt,
    );
  }

  /** Every execution as it was booked, oldest first. */
  async list(agent: Agent, id: string, query: ExecutionQuery): Promise<Page<ExecutionView>> {
    await this.rebalances.find(agent, id);
    return this.executions.page(id, query);
  }

  private async judge(
    released: Released,
    { fills, stated = [], warnings = [], columns, restate, tradeError }: Sent,
  ): Promise<Judged> {
    const { frozen, rebalance } = released;
    const index = new OrderIndex(released.orders, frozen.assets);
    const booked = await this.executions.touchedBy(rebalance.id, index, fills);
    const { added, repeated, overtaken, progress, faults } = judgeBatch(index, booked, fills, {
      restate,
      mayOverfill: tradeError !== undefined,
    });
    const elsewhere = await this.executions.elsewhere(
      rebalance,
      added.map(({ executionId }) => executionId),
    );
    const before = bookedBefore(rebalance.tradeDate, index, fills, added, elsewhere);
    if (before.faults.size > 0) throw refusal(fills, before.faults);
    if (faults.size > 0) throw refusal(fills, faults);

    const standing = released.orders.map((order) => ({ ...order, ...progress.get(order.id) }));
    const changed = standing.filter((order) => progress.has(order.id));
    const receipt = {
      accepted: added.length,
      repeated,
      filled: added.length > 0 ? shortfallOf(frozen, standing).filled : rebalance.filled!,
      orders: changed.map((order) => orderView(frozen, order)),
      columns,
      warnings: [
        ...warnings,
        ...before.warnings,
        ...cumQtyWarnings(stated, standing, added),
        ...oddPrices(frozen, index, added),
        ...afterwards(released, changed, added, overtaken),
      ],
    };
    return { added, changed, receipt };
  }

  private async read(agent: Agent, id: string, body: SentFills): Promise<Sent> {
    const { restate, tradeError } = body instanceof Upload ? body.options : body;
    if (tradeError !== undefined && agent.role !== 'admin')
      throw new Problem('forbidden', 'Only an admin may record a trade error.');
    if (!(body instanceof Upload)) return body;
    const { rebalance, frozen, orders } = await this.orders.find(agent, id);
    // Only plain data can be sent to the reader's thread.
    const plain = orders.map(({ id, symbol, side, quantity }) => ({ id, symbol, side, quantity }));
    const released = { tradeDate: rebalance.tradeDate, orders: plain, assets: frozen.assets };
    return { ...(await this.files.read(agent, 'fills', body, { released })), restate, tradeError };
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

/** What a batch leaves that its sender may not expect. */
function* afterwards(
  { rebalance, orders }: Released,
  changed: Judged['changed'],
  added: Judged['added'],
  overtaken: readonly string[],
): Generator<string> {
  if (overtaken.length > 0)
    yield `${listed(overtaken)} came again, but a correction or a cancel has since been reported, and that stands. To undo it, report a correction or a new fill.`;
  for (const { id, symbol, quantity, filled } of changed.filter(({ filled, quantity }) => filled > quantity))
    yield `Order ${id} is overfilled by ${filled - quantity} ${symbol}. What no manager ordered is a trade error, and the firm's own.`;
  if (!rebalance.bookedAt || added.length === 0) return;
  const before = new Map(orders.map(({ id, filled }) => [id, filled]));
  const shrunk = changed.filter(({ id, filled }) => filled < before.get(id)!).map(({ symbol }) => symbol);
  yield 'The rebalance is booked, so this makes a new version of its booking.';
  if (shrunk.length > 0)
    yield `With less filled, a cross in ${listed(shrunk)} may now be priced at the close, or at the reference price if none was given. Look at the booking.`;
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
