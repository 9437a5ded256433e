import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type {
  Check,
  ParticipantView,
  PreviewRequest,
  ReleasePreview,
  ReleaseRequest,
  ReleaseView,
} from '@netround/contract';
import { estimateManagers, estimateNet, type Order, type Side } from '@netround/execution';
import { firmCostAlone, isTradable } from '@netround/protocol';
import type { Agent } from '../../platform/caller';
import { Database } from '../../platform/database/database';
import { Problem } from '../../platform/problem';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { AssetFinder } from '../days/asset-finder';
import { DaysService } from '../days/days.service';
import type { DayState, Notice } from '../days/notices';
import { FrozenStore } from '../rebalances/frozen';
import { ParticipantRepository } from '../rebalances/participant.repository';
import { RebalanceRepository, type StoredRebalance } from '../rebalances/rebalance.repository';
import { participantView } from '../rebalances/standing';
import { assertMay } from '../rebalances/status';
import { openingOf, TradedLists, without } from '../rounds/traded-lists';
import { checksOf, overrideFor } from './checks/checks';
import { previewIdOf, releaseHashes } from './commitments';
import { type DraftOrders, draftOrders } from './draft';
import { OrderRepository } from './order.repository';
import { OrdersService, orderView, type Released } from './orders.service';
import { haltsIn, type ReleaseFacts, ReleaseFactsReader } from './release-facts';
import { StatementRepository } from './statement.repository';

/** What a release would do. */
export interface Prepared {
  readonly facts: ReleaseFacts;
  readonly draft: DraftOrders;
  readonly checks: Check[];
  readonly managers: ParticipantView[];
  readonly previewId: string;
  readonly halts?: Notice;
}

/** Releasing a rebalance: from the lists that trade to orders and their allocation statement. */
@Injectable()
export class ReleaseService {
  constructor(
    private readonly db: Database,
    private readonly transactions: FirmTransactions,
    private readonly days: DaysService,
    private readonly rebalances: RebalanceRepository,
    private readonly participants: ParticipantRepository,
    private readonly frozen: FrozenStore,
    private readonly traded: TradedLists,
    private readonly facts: ReleaseFactsReader,
    private readonly stored: OrderRepository,
    private readonly orders: OrdersService,
    private readonly statements: StatementRepository,
  ) {}

  /** What a release would send now or, once there is one, what it sent. */
  preview(agent: Agent, id: string, { halted }: PreviewRequest): Promise<ReleasePreview> {
    return this.db.snapshot(async () => {
      const rebalance = await this.rebalances.find(agent, id);
      if (rebalance.releasedAt) return this.previewOfReleased(agent, id);
      assertMay('preview', rebalance);
      const { facts, draft, ...seen } = await this.prepare(rebalance, halted, new Date());
      return previewOf(rebalance, facts.day, draft.orders, seen);
    });
  }

  /** A second release answers with the first. */
  release(agent: Agent, id: string, request: ReleaseRequest = {}): Promise<ReleaseView> {
    return this.transactions.run(agent, async (tx) => {
      const rebalance = await this.rebalances.find(agent, id);
      if (!rebalance.releasedAt) {
        assertMay('release', rebalance);
        await this.send(tx, await this.prepare(rebalance, request.halted, tx.now), request);
      }
      const released = await this.orders.find(agent, id);
      const view = await this.view(released);
      if (rebalance.releasedAt) assertRepeats(released, view, request);
      return view;
    });
  }

  /** The orders as they stand, with their statement. */
  async get(agent: Agent, id: string): Promise<ReleaseView> {
    return this.view(await this.orders.find(agent, id));
  }

  async prepare(rebalance: StoredRebalance, halted: readonly string[] | undefined, now: Date): Promise<Prepared> {
    const halts = haltsIn(await this.frozen.get(rebalance.id), halted);
    const facts = await this.facts.read(rebalance, halts, now);
    const draft = draftOrders(facts);
    const checks = checksOf(facts, draft);
    const managers = facts.participants.map((participant) => participantView(rebalance, participant));
    return { facts, draft, checks, managers, halts, previewId: previewIdOf(draft.listId, checks, managers) };
  }

  /** Releases what was prepared in the same transaction. A `Problem` is thrown before anything is written. */
  async send(
    tx: FirmTransaction,
    { facts, draft, checks, halts, previewId }: Prepared,
    request: ReleaseRequest = {},
  ): Promise<void> {
    const { rebalance, frozen, wanted } = facts;
    const [{ id, tradeDate }, { assets }, { listId, orders, net, checked }] = [rebalance, frozen, draft];
    assertMay('release', rebalance);
    if (request.previewId !== undefined && request.previewId !== previewId) {
      throw new Problem(
        'preview_changed',
        'The orders or their checks have changed since that preview. Nothing was released. Look at it again.',
      );
    }
    const notes = {
      leftOut: [...draft.leftOut.values()],
      roundedToLimits: checked.nudged.map((j) => assets[j].symbol),
      breaches: checked.breaches,
      overrideReason: overrideFor(checks, draft, tx.agent, request.overrideReason),
      checks,
      warnings: checks.map(({ message }) => message),
    };

    const { sealed } = frozen.settings;
    const lines = sealed ? [] : checked.lines.filter(({ shares }) => shares !== 0);
    const openings = wanted.lists.map((list) => openingOf(without(list, draft.leftOut)));
    const costAlone = sealed ? rebalance.costAlone! : firmCostAlone(frozen.firm, openings);
    const salt = randomBytes(16).toString('hex');
    await this.stored.add(id, { notes, costAlone, listId, previewId, salt }, orders);
    await this.statements.put(id, { lines, estimates: estimateManagers(frozen, openings, lines) });
    await this.days.note(tx, tradeDate, halts, id);
    if (notes.leftOut.length > 0) await this.traded.restate(rebalance, notes.leftOut);
    await this.rebalances.update(id, {
      releasedAt: tx.now,
      costReleased: estimateNet(frozen, net),
      costRealised: 0,
      filled: orders.length > 0 ? 0 : 1,
    });
    await this.statements.tiedOut(await this.orders.find(tx.agent, id));
    tx.record('orders.released', id, {
      orders: orders.length,
      listId,
      ...releaseHashes(assets, orders, lines, salt),
      ...notes,
    });
  }

  private async view(released: Released): Promise<ReleaseView> {
    const { rebalance, frozen, notes, orders } = released;
    const { lines } = await this.statements.tiedOut(released);
    const nameOf = new Map((await this.participants.all(rebalance.id)).map(({ managerId, name }) => [managerId, name]));
    return {
      rebalanceId: rebalance.id,
      tradeDate: rebalance.tradeDate,
      releasedAt: rebalance.releasedAt!.toISOString(),
      orders: orders.map((order) => orderView(frozen, order)),
      statement: lines.map(({ managerId, asset, shares }) => {
        const { symbol, price } = frozen.assets[asset];
        return { managerId, manager: nameOf.get(managerId)!, symbol, quantity: shares, referencePrice: price };
      }),
      ...notes,
    };
  }

  private async previewOfReleased(agent: Agent, id: string): Promise<ReleasePreview> {
    const { rebalance, frozen, orders, notes, previewId, listId } = await this.orders.find(agent, id);
    const day = await this.days.state(rebalance.firmId, rebalance.tradeDate, frozen.assets);
    const managers = (await this.participants.all(id)).map((participant) => participantView(rebalance, participant));
    return previewOf(rebalance, day, orders, { previewId: previewId ?? listId, checks: notes.checks, managers });
  }
}

function previewOf(
  { id, tradeDate }: StoredRebalance,
  day: DayState,
  drafted: readonly Order[],
  { previewId, checks, managers }: Pick<ReleasePreview, 'previewId' | 'checks' | 'managers'>,
): ReleasePreview {
  const indexOf = new Map(day.assets.map(({ symbol }, j) => [symbol, j]));
  const orders = drafted.map(({ id, symbol, side, quantity }) => {
    const j = indexOf.get(symbol)!;
    const { price, position } = day.assets[j];
    return {
      id,
      symbol,
      side,
      quantity,
      referencePrice: price,
      value: quantity * price,
      position: day.hasPosition[j] ? position : null,
    };
  });
  const total = (side: Side): number => orders.reduce((sum, order) => sum + (order.side === side ? order.value : 0), 0);
  return {
    rebalanceId: id,
    tradeDate,
    previewId,
    orders,
    totals: { buy: total('buy'), sell: total('sell'), sellShort: total('sell_short') },
    managers,
    checks,
  };
}

/** A second release that asks for something else comes too late, and must not look as if it had been heeded. */
function assertRepeats(
  { frozen, previewId, listId }: Released,
  { statement, leftOut, releasedAt }: ReleaseView,
  request: ReleaseRequest,
): void {
  const { assets, settings } = frozen;
  // In a sealed rebalance, any asset may have crossed.
  const traded = new Set((settings.sealed ? assets.filter(isTradable) : statement).map(({ symbol }) => symbol));
  for (const { symbol } of leftOut) traded.delete(symbol);
  const finder = new AssetFinder(assets);
  const late = request.halted?.find((symbol) => finder.any(symbol).some((j) => traded.has(assets[j].symbol)));
  if (late !== undefined)
    throw new Problem(
      'already_released',
      `The orders went out at ${releasedAt}, so ${late} can no longer be left out.`,
    );
  if (request.previewId !== undefined && request.previewId !== (previewId ?? listId)) {
    throw new Problem('already_released', `The orders went out at ${releasedAt}, and not as that preview showed them.`);
  }
}
