import { Injectable } from '@nestjs/common';
import type { AllocationReport, AllocationView, RealisedCost } from '@netround/contract';
import {
  allocate,
  type Allocation,
  executedOf,
  firmShortfall,
  groupBy,
  type Shortfall,
  shortfallOf,
} from '@netround/execution';
import type { Agent, FirmCaller, ManagerCaller } from '../../platform/caller';
import { Problem } from '../../platform/problem';
import { OrdersService, type Released } from '../orders/orders.service';
import { StatementRepository } from '../orders/statement.repository';
import { type Frozen, refuseIfSealed } from '../rebalances/frozen';
import { SubmissionRepository } from '../rounds/submission.repository';
import { costReport, realisedOf } from './verdict';

/** Allocations follow from the statement and the fills that stand, so they are worked out when asked for. */
@Injectable()
export class AllocationsService {
  constructor(
    private readonly lists: SubmissionRepository,
    private readonly orders: OrdersService,
    private readonly statements: StatementRepository,
  ) {}

  /** Every manager's for the desk and the admin, and its own for a manager. */
  async get(caller: FirmCaller, id: string): Promise<AllocationReport> {
    return this.of(caller, await this.orders.find(caller, id));
  }

  /** The same, for a release that the caller has already found. */
  of(caller: FirmCaller, released: Released): Promise<AllocationReport> {
    if (caller.role === 'auditor') throw new Problem('forbidden', "An auditor does not see managers' shares.");
    return caller.role === 'manager' ? this.forManager(caller, released) : this.forFirm(released);
  }

  /** The firm's realised cost beside the model's. It holds no manager's shares. */
  async firmCost(agent: Agent, id: string): Promise<RealisedCost> {
    return firmCostOf(await this.orders.find(agent, id));
  }

  private async forFirm(released: Released): Promise<AllocationReport> {
    const { frozen, notes } = released;
    const { allocations, estimates } = await this.allocated(released);
    const byManager = groupBy(allocations, ({ managerId }) => managerId);
    const nameOf = namesIn(frozen);
    return {
      allocations: viewsOf(frozen, allocations),
      cost: firmCostOf(released),
      managers: estimates.map(({ managerId, together }) => ({
        managerId,
        manager: nameOf.get(managerId)!,
        together,
        ...realisedOf(frozen.navOf.get(managerId)!, shortfallIn(frozen, byManager.get(managerId) ?? [])),
      })),
      leftOut: notes.leftOut,
    };
  }

  private async forManager(manager: ManagerCaller, released: Released): Promise<AllocationReport> {
    const { rebalance, frozen, notes } = released;
    await this.lists.admit(manager, rebalance.id);
    const { allocations, estimates } = await this.allocated(released);
    const isOwn = ({ managerId }: { managerId: string }): boolean => managerId === manager.managerId;
    const own = allocations.filter(isOwn);
    const estimate = estimates.find(isOwn) ?? { alone: 0, together: 0 };
    // That an asset was left out shows that someone traded it, so a manager hears only of its own trades.
    const list = await this.lists.of(rebalance.id, manager.managerId, rebalance.settledRound!);
    const traded = new Set(list?.assets.filter((_, i) => list.weights[i] !== 0));
    return {
      allocations: viewsOf(frozen, own),
      cost: costReport(frozen.navOf.get(manager.managerId)!, estimate, shortfallIn(frozen, own)),
      leftOut: notes.leftOut.filter(({ symbol }) => traded.has(frozen.indexOf.get(symbol)!)),
    };
  }

  private async allocated({ rebalance, frozen, orders }: Released) {
    refuseIfSealed(frozen);
    const { assets } = frozen;
    const { lines, estimates } = await this.statements.get(rebalance.id);
    return { allocations: allocate(assets, lines, executedOf(assets, orders), rebalance.id), estimates };
  }
}

const firmCostOf = ({ rebalance, frozen: { assets }, orders, costAlone }: Released): RealisedCost =>
  costReport(
    rebalance.nav,
    { alone: costAlone, together: rebalance.costReleased! },
    firmShortfall(assets, executedOf(assets, orders)),
  );

const shortfallIn = ({ assets }: Frozen, allocations: readonly Allocation[]): Shortfall =>
  shortfallOf(
    allocations.map(({ asset, shares, quantity, amount }) => ({
      reference: assets[asset].price,
      wanted: shares,
      traded: quantity,
      amount,
    })),
  );

const namesIn = ({ managers }: Frozen): Map<string, string> => new Map(managers.map(({ id, name }) => [id, name]));

function viewsOf(frozen: Frozen, allocations: readonly Allocation[]): AllocationView[] {
  const nameOf = namesIn(frozen);
  return allocations
    .filter(({ quantity }) => quantity !== 0)
    .map(({ managerId, asset, quantity, price, amount }) => ({
      managerId,
      manager: nameOf.get(managerId)!,
      symbol: frozen.assets[asset].symbol,
      quantity,
      price: price.toNumber(),
      amount: amount.toNumber(),
      referencePrice: frozen.assets[asset].price,
    }));
}
