import { Injectable } from '@nestjs/common';
import type { AllocationReport, AllocationView, RealisedCost } from '@netround/contract';
import {
  allocate,
  assertAllocationsTieOut,
  executedOf,
  firmShortfall,
  groupBy,
  Money,
  type Shortfall,
  shortfallOf,
  type StatementLine,
  TRADE_ERROR,
} from '@netround/execution';
import type { Agent, FirmCaller, ManagerCaller } from '../../platform/caller';
import { Problem } from '../../platform/problem';
import { OrdersService, type Released } from '../orders/orders.service';
import { StatementRepository } from '../orders/statement.repository';
import { refuseIfSealed } from '../rebalances/frozen';
import { type Participant, ParticipantRepository } from '../rebalances/participant.repository';
import { SubmissionRepository } from '../rounds/submission.repository';
import { leftOutOf, TradedLists } from '../rounds/traded-lists';
import { tradesOf, versionOf } from './booking-views';
import { BookingRepository, type StoredBooking } from './booking.repository';
import { costReport, realisedOf } from './verdict';

/** Until they are booked, allocations follow from the statement and the fills that stand, and are worked out when asked for. */
@Injectable()
export class AllocationsService {
  constructor(
    private readonly lists: SubmissionRepository,
    private readonly participants: ParticipantRepository,
    private readonly traded: TradedLists,
    private readonly orders: OrdersService,
    private readonly statements: StatementRepository,
    private readonly bookings: BookingRepository,
  ) {}

  /** Every manager's for the desk, the admin and the auditor, and its own for a manager. `version` is a booking's. */
  async get(caller: FirmCaller, id: string, version?: number): Promise<AllocationReport> {
    return this.of(caller, await this.orders.find(caller, id), version);
  }

  /** The same, for a release that the caller has already found. */
  of(caller: FirmCaller, released: Released, version?: number): Promise<AllocationReport> {
    return caller.role === 'manager' ? this.forManager(caller, released, version) : this.forFirm(released, version);
  }

  /** The firm's realised cost beside the model's. It holds no manager's shares. */
  async firmCost(agent: Agent, id: string): Promise<RealisedCost> {
    return firmCostOf(await this.orders.find(agent, id));
  }

  private async forFirm(released: Released, version?: number): Promise<AllocationReport> {
    const { allocations, booking, estimates, managers, shortfallFor } = await this.allocated(released, version);
    return {
      allocations,
      booking,
      cost: firmCostOf(released),
      managers: estimates.map(({ managerId, together }) => ({
        managerId,
        manager: managers.get(managerId)!.name,
        together,
        ...realisedOf(managers.get(managerId)!.nav, shortfallFor(managerId)),
      })),
      leftOut: released.notes.leftOut,
    };
  }

  private async forManager(manager: ManagerCaller, released: Released, version?: number): Promise<AllocationReport> {
    const { rebalance, frozen, notes } = released;
    const { managerId } = manager;
    const { nav } = await this.lists.admit(manager, rebalance.id);
    const { allocations, booking, estimates, shortfallFor } = await this.allocated(released, version, managerId);
    const estimate = estimates.find((own) => own.managerId === managerId) ?? { alone: 0, together: 0 };
    const [list] = await this.traded.wanted(rebalance, managerId);
    return {
      allocations,
      booking,
      cost: costReport(nav, estimate, shortfallFor(managerId)),
      leftOut: leftOutOf(frozen, list, notes.leftOut),
    };
  }

  /** Every manager's, or `only` one's. */
  private async allocated(released: Released, version?: number, only?: string) {
    const { rebalance, frozen } = released;
    refuseIfSealed(frozen);
    const { lines, estimates } = await this.statements.tiedOut(released);
    const managers = new Map(
      (await this.participants.all(rebalance.id)).map((manager) => [manager.managerId, manager]),
    );
    const booking = await this.bookings.find(rebalance.id, version);
    if (!booking && version !== undefined)
      throw new Problem('not_booked', `This rebalance has no booking of version ${version}.`);

    const allocations = booking
      ? await this.booked(released, booking, only)
      : provisional(released, lines, managers).filter(({ managerId }) => (only ?? managerId) === managerId);
    const [wanted, got] = [groupBy(lines, managerOf), groupBy(allocations, managerOf)];
    const shortfallFor = (id: string): Shortfall => shortfallIn(released, wanted.get(id) ?? [], got.get(id) ?? []);
    return { allocations, booking: booking ? versionOf(booking) : null, estimates, managers, shortfallFor };
  }

  /** In the order of the assets, as they were before the booking. */
  private async booked(
    { rebalance, frozen: { indexOf } }: Released,
    booking: StoredBooking,
    only?: string,
  ): Promise<AllocationView[]> {
    return (await this.bookings.parts(booking, only))
      .flatMap((part) =>
        Array.from(tradesOf(rebalance.tradeDate, booking, part), (trade) => ({
          managerId: part.managerId,
          manager: part.name,
          ...trade,
        })),
      )
      .sort((a, b) => indexOf.get(a.symbol)! - indexOf.get(b.symbol)!);
  }
}

const managerOf = ({ managerId }: { managerId: string }): string => managerId;

const firmCostOf = ({ rebalance, frozen: { assets }, orders, costAlone }: Released): RealisedCost =>
  costReport(
    rebalance.nav,
    { alone: costAlone, together: rebalance.costReleased! },
    firmShortfall(assets, executedOf(assets, orders)),
  );

function shortfallIn(
  { frozen: { assets } }: Released,
  wanted: readonly StatementLine[],
  got: readonly AllocationView[],
): Shortfall {
  const bySymbol = new Map(got.map((allocation) => [allocation.symbol, allocation]));
  return shortfallOf(
    wanted.map(({ asset, shares }) => {
      const { quantity = 0, amount = 0 } = bySymbol.get(assets[asset].symbol) ?? {};
      return { reference: assets[asset].price, wanted: shares, traded: quantity, amount: new Money(amount) };
    }),
  );
}

function provisional(
  { rebalance, frozen: { assets }, orders }: Released,
  statement: readonly StatementLine[],
  managers: ReadonlyMap<string, Participant>,
): AllocationView[] {
  const executed = executedOf(assets, orders);
  const allocations = allocate(assets, statement, executed, rebalance.id);
  assertAllocationsTieOut(assets, allocations, executed);
  return allocations
    .filter(({ managerId, quantity }) => quantity !== 0 && managerId !== TRADE_ERROR)
    .map(({ managerId, asset, quantity, price, amount }) => ({
      managerId,
      manager: managers.get(managerId)!.name,
      symbol: assets[asset].symbol,
      quantity,
      price: price.toNumber(),
      amount: amount.toNumber(),
      referencePrice: assets[asset].price,
    }));
}
