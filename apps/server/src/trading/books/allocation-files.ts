import { Injectable } from '@nestjs/common';
import type { AllocationsQuery, AllocationView } from '@netround/contract';
import { bookedInstructions, type BookedVersion, provisionalInstructions } from '@netround/execution';
import type { FirmCaller } from '../../platform/caller';
import { type AsFile, type Download, fileOf, partiesOf } from '../orders/downloads';
import { OrdersService } from '../orders/orders.service';
import { AllocationsService } from './allocations.service';
import { BookingRepository } from './booking.repository';
import { csvOfMoney } from './money-csv';

const ALLOCATION_COLUMNS = ['managerId', 'manager', 'symbol', 'quantity', 'price', 'amount', 'referencePrice'] as const;

const BOOKED_COLUMNS = [
  'version',
  'tradeDate',
  'settlementDate',
  'side',
  'account',
  'crossed',
  'commission',
  'fees',
  'netAmount',
] as const;

/** Allocations as CSV or FIX. */
@Injectable()
export class AllocationFiles {
  constructor(
    private readonly released: OrdersService,
    private readonly allocated: AllocationsService,
    private readonly bookings: BookingRepository,
  ) {}

  async get(caller: FirmCaller, id: string, query: AsFile<AllocationsQuery>): Promise<Download> {
    const released = await this.released.find(caller, id);
    const { allocations, booking } = await this.allocated.of(caller, released, query.version);
    const { tradeDate } = released.rebalance;
    const file = fileOf(tradeDate, released.listId);
    if (query.format === 'csv') {
      const rows = allocations.map((allocation) => ({ ...allocation, version: booking?.version }));
      return file('allocations', 'csv', csvOfMoney([...ALLOCATION_COLUMNS, ...(booking ? BOOKED_COLUMNS : [])], rows));
    }
    const managerId = caller.role === 'manager' ? caller.managerId : undefined;
    const terms = { ...partiesOf(query), listId: released.listId, tradeDate, time: new Date(), managerId };
    if (!booking) {
      const orders = managerId ? undefined : released.orders;
      return file('allocations', 'fix', provisionalInstructions({ shares: allocations, orders }, terms));
    }
    const booked = await this.versionOf(caller, id, booking.version, allocations);
    const replaced = booking.replaces && (await this.allocated.of(caller, released, booking.replaces));
    const before = replaced ? await this.versionOf(caller, id, booking.replaces!, replaced.allocations) : undefined;
    return file('allocations', 'fix', bookedInstructions(booked, before, terms));
  }

  /** With the orders as they stood when it was booked. */
  private async versionOf(
    caller: FirmCaller,
    id: string,
    version: number,
    shares: readonly AllocationView[],
  ): Promise<BookedVersion> {
    const { bookedAt, settlementDate, assets } = (await this.bookings.find(id, version))!;
    const orders = assets.flatMap(({ symbol, orders }) => orders.map((order) => ({ ...order, symbol })));
    return { version, bookedAt, settlementDate, shares, orders: caller.role === 'manager' ? undefined : orders };
  }
}
