import { Injectable } from '@nestjs/common';
import type { AllocationsQuery } from '@netround/contract';
import { allocationInstructions } from '@netround/execution';
import type { FirmCaller } from '../../platform/caller';
import { type AsFile, type Download, fileOf, partiesOf } from '../orders/downloads';
import { OrdersService } from '../orders/orders.service';
import { AllocationsService } from './allocations.service';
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
    const orders = caller.role === 'manager' ? undefined : released.orders;
    const terms = { ...partiesOf(query), listId: released.listId, tradeDate, time: new Date(), orders };
    return file('allocations', 'fix', allocationInstructions(allocations, terms));
  }
}
