import { Injectable } from '@nestjs/common';
import type { AllocationReport, AllocationView, RealisedCost } from '@netround/contract';
import {
  allocate,
  type Allocation,
  assertAllocationsTieOut,
  executedOf,
  firmShortfall,
  groupBy,
  type Shortfall,
  shortfallOf,
} from '@netround/execution';
import type { Agent, FirmCaller, ManagerCaller } from '../../platform/caller';
import { OrdersService, type Released } from '../orders/orders.service';
import { StatementRepository } from '../orders/statement.repository';
import { type Frozen, refuseIfSealed } from '../rebalances/frozen';
import { type Participant, ParticipantRepository } from '../rebalances/participant.repository';
import { SubmissionRepository } from '../rounds/submission.repository';
import { leftOutOf, TradedLists } from '../rounds/traded-lists';
import { costReport, realisedOf } from './verdict';

/** Allocations follow from the statement and the fills that stand, so they are worked out when asked for. */
@Injectable()
export class AllocationsService {
  constructor(
    private readonly lists: SubmissionRepository,
    private readonly participants: ParticipantRepository,
    private readonly traded: TradedLists,
    private readonly orders: OrdersService,
    private readonly statements: StatementRepository,
  ) {}

  /** Every manager's for the desk, the admin and the auditor, and its own for a manager. */
  async get(caller: FirmCaller, id: string): Promise<AllocationReport> {
    return this.of(caller, await this.orders.find(caller, id));
  }

  /** The same, for a release that the caller has already found. */
  of(caller: FirmCaller, released: Released): Promise<AllocationReport> {
    return caller.role === 'manager' ? this.forManager(caller, released) : this.forFirm(released);
  }

  /** The firm's realised cost beside the model's. It holds no manager's shares. */
  async firmCost(agent: Agent, id: string): Promise<RealisedCost> {
    return firmCostOf(await this.orders.find(agent, id));
  }

  private async forFirm(released: Released): Promise<AllocationReport> {
    const { frozen, notes } = released;
    const { allocations, estimates, managers } = await this.allocated(released);
    const byManager = groupBy(allocations, ({ managerId }) => managerId);
    return {
      allocations: viewsOf(frozen, managers, allocations),
      cost: firmCostOf(released),
      managers: estimates.map(({ managerId, together }) => ({
        managerId,
        manager: managers.get(managerId)!.name,
        together,
        ...realisedOf(managers.get(managerId)!.nav, shortfallIn(frozen, byManager.get(managerId) ?? [])),
      })),
      leftOut: notes.leftOut,
    };
  }

  private async forManager(manager: ManagerCaller, released: Released): Promise<AllocationReport> {
    const { rebalance, frozen, notes } = released;
    const { nav } = await this.lists.admit(manager, rebalance.id);
    const { allocations, estimates, managers } = await this.allocated(released);
    const isOwn = ({ managerId }: { managerId: string }): boolean => managerId === manager.managerId;
    const own = allocations.filter(isOwn);
    const estimate = estimates.find(isOwn) ?? { alone: 0, together: 0 };
    const [list] = await this.traded.wanted(rebalance, manager.managerId);
    return {
      allocations: viewsOf(frozen, managers, own),
      cost: costReport(nav, estimate, shortfallIn(frozen, own)),
      leftOut: leftOutOf(frozen, list, notes.leftOut),
    };
  }

  private async allocated(released: Released) {
    const { rebalance, frozen, orders } = released;
    refuseIfSealed(frozen);
    const { assets } = frozen;
    const { lines, estimates } = await this.statements.tiedOut(released);
    const executed = executedOf(assets, orders);
    const allocations = allocate(assets, lines, executed, rebalance.id);
    assertAllocationsTieOut(assets, allocations, executed);
    const managers = new Map(
      (await this.participants.all(rebalance.id)).map((manager) => [manager.managerId, manager]),
    );
    return { allocations, estimates, managers };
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

function viewsOf(
  frozen: Frozen,
  managers: ReadonlyMap<string, Participant>,
  allocations: readonly Allocation[],
): AllocationView[] {
  return allocations
    .filter(({ quantity }) => quantity !== 0)
    .map(({ managerId, asset, quantity, price, amount }) => ({
      managerId,
      manager: managers.get(managerId)!.name,
      symbol: frozen.assets[asset].symbol,
      quantity,
      price: price.toNumber(),
      amount: amount.toNumber(),
      referencePrice: frozen.assets[asset].price,
    }));
}
