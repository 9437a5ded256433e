import { Injectable } from '@nestjs/common';
import { type ReleaseRequest, type ReleaseView, spelling } from '@netround/contract';
import { estimateManagers, netShares } from '@netround/execution';
import { type Breach, firmCostAlone, isTradable } from '@netround/protocol';
import type { Agent } from '../../platform/caller';
import { Problem } from '../../platform/problem';
import type { FirmTransaction } from '../../platform/transactions/firm-transaction';
import { FirmTransactions } from '../../platform/transactions/firm-transactions';
import { type Frozen, FrozenStore } from '../rebalances/frozen';
import { RebalanceRepository, type StoredRebalance } from '../rebalances/rebalance.repository';
import { RoundRepository } from '../rounds/round.repository';
import { BlockedAssets } from './blocked-assets';
import { overrideFor } from './limit-override';
import { LineSources } from './line-source';
import { OrdersService, orderView } from './orders.service';
import { StatementRepository } from './statement.repository';

/** Far past any real order, and small enough that every manager's lines add up exactly in a double. */
const MAX_SHARES = 1e12;

/** Releasing a rebalance: from the settled lists to orders and their allocation statement. */
@Injectable()
export class ReleaseService {
  constructor(
    private readonly rounds: RoundRepository,
    private readonly transactions: FirmTransactions,
    private readonly rebalances: RebalanceRepository,
    private readonly frozen: FrozenStore,

    private readonly blocked: BlockedAssets,
    private readonly orders: OrdersService,
    private readonly statements: StatementRepository,
    private readonly sources: LineSources,
  ) {}

  release(agent: Agent, id: string, request: ReleaseRequest = {}): Promise<ReleaseView> {
    return this.transactions.run(agent, (tx) => this.releaseWithin(tx, id, request));
  }

  /** A second release answers with the first. A `Problem` is thrown before anything is written. */
  async releaseWithin(tx: FirmTransaction, id: string, request: ReleaseRequest = {}): Promise<ReleaseView> {
    const rebalance = await this.rebalances.find(tx.agent, id);
    if (rebalance.status !== 'completed') {
      throw new Problem('wrong_status', `Only a completed rebalance can be released. This one is ${rebalance.status}.`);
    }
    if (!rebalance.releasedAt) await this.write(tx, rebalance, request);
    const release = await this.get(tx.agent, id);
    assertLeftOut(release, await this.frozen.get(id), request.halted ?? []);
    return release;
  }

  /** The orders as they stand, with their statement. For the desk and the admin. */
  async get(agent: Agent, id: string): Promise<ReleaseView> {
    const { rebalance, frozen, notes, orders } = await this.orders.find(agent, id);
    const { lines } = await this.statements.get(id);
    const nameOf = new Map(frozen.managers.map((manager) => [manager.id, manager.name]));
    return {
      rebalanceId: id,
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

  private async write(tx: FirmTransaction, rebalance: StoredRebalance, request: ReleaseRequest): Promise<void> {
    const { id } = rebalance;
    const frozen = await this.frozen.get(id);
    const { assets, firm } = frozen;
    const blocked = await this.blocked.now(rebalance, frozen, request.halted ?? []);
    const { lines: wanted, lists, check, warnings } = await this.sources.for(frozen).wanted(rebalance, frozen);
    const absurd = wanted.find(({ asset, shares }) => !blocked.has(asset) && Math.abs(shares) > MAX_SHARES);
    if (absurd) {
      const { symbol } = assets[absurd.asset];
      throw new Problem('absurd_amount', `A trade in ${symbol} comes to over a trillion shares. Check its price.`);
    }
    const allowed = wanted.filter(({ asset }) => !blocked.has(asset));
    const accepted = await this.acceptedBreaches(rebalance);
    const checked = check(frozen, allowed, accepted);
    const lines = checked.lines.filter(({ shares }) => shares !== 0);
    const notes = {
      leftOut: [...new Set(wanted.map(({ asset }) => asset))].flatMap((asset) => blocked.get(asset) ?? []),
      roundedToLimits: checked.nudged.map((asset) => assets[asset].symbol),
      breaches: checked.breaches,
      overrideReason: overrideFor(checked.unaccepted, tx.agent, request.overrideReason),
      warnings: [...warnings, ...(await this.warningsAbout(rebalance))],
    };

    const openings = lists.map((list) => ({
      ...list,
      weights: list.opening.map((weight, i) => (blocked.has(list.assets[i]) ? 0 : weight)),
    }));
    const estimates = estimateManagers(frozen, openings, lines);
    const costAlone = frozen.settings.sealed ? rebalance.costAlone! : firmCostAlone(firm, openings);
    await this.orders.place(tx, id, netShares(assets, lines), notes, costAlone);
    await this.statements.put(id, { lines, estimates });
  }

  /** A rebalance whose settled net breaks a limit completes only when an admin accepts it. */
  private async acceptedBreaches({ id, settledRound }: StoredRebalance): Promise<readonly Breach[]> {
    return (await this.rounds.planned(id, settledRound!)).summary.breaches;
  }

  private async warningsAbout({ firmId, tradeDate }: StoredRebalance): Promise<string[]> {
    const [other] = await this.rebalances.releasedOn(firmId, tradeDate);
    if (!other) return [];
    return [
      `Rebalance ${other.id} was also released for ${tradeDate}. ` +
        'Sales here are marked from the positions that this one opened with: check that they include its fills.',
    ];
  }
}

/** A halt named in a second release comes too late, and must not look as if it had been applied. */
function assertLeftOut(release: ReleaseView, { assets, settings }: Frozen, halted: readonly string[]): void {
  const { statement, leftOut, releasedAt } = release;
  // In a sealed rebalance, any asset may have crossed.
  const lines = settings.sealed ? assets.filter(isTradable) : statement;
  const traded = new Set(lines.map(({ symbol }) => spelling(symbol)));
  for (const { symbol } of leftOut) traded.delete(spelling(symbol));
  const late = halted.find((symbol) => traded.has(spelling(symbol)));
  if (late === undefined) return;
  throw new Problem('already_released', `The orders went out at ${releasedAt}, so ${late} can no longer be left out.`);
}
