import { Injectable } from '@nestjs/common';
import type { AllocationsQuery, OrdersQuery } from '@netround/contract';
import {
  allocationInstructions,
  BASKET_HEADER,
  basketRows,
  listIdOf,
  newOrderList,
  newOrderSingles,
} from '@netround/execution';
import { type CsvValue, writeCsv } from '@netround/tables';
import type { FirmCaller, StaffCaller } from '../../platform/caller';
import { AllocationsService } from '../books/allocations.service';
import { refuseIfSealed } from '../sealed/sealed-participants';
import { OrdersService, orderView } from './orders.service';
import { ReleaseService } from './release.service';

export interface Download {
  /** Made of a date and ids only, so it is safe in a header. */
  readonly name: string;
  readonly kind: 'csv' | 'fix';
  readonly text: string;
}

type AsFile<Query extends { format?: string }> = Query & { format: Exclude<Query['format'], 'json' | undefined> };

/** A file's columns have the names of the JSON's fields. */
const ORDER_COLUMNS = ['id', 'symbol', 'side', 'quantity', 'referencePrice', 'filled', 'averagePrice'] as const;
const STATEMENT_COLUMNS = ['managerId', 'manager', 'symbol', 'quantity', 'referencePrice'] as const;
const ALLOCATION_COLUMNS = ['managerId', 'manager', 'symbol', 'quantity', 'price', 'amount', 'referencePrice'] as const;

/** Orders, their statement and allocations as files. */
@Injectable()
export class Downloads {
  constructor(
    private readonly released: OrdersService,
    private readonly releases: ReleaseService,
    private readonly allocated: AllocationsService,
  ) {}

  /** FIX carries the time of the release, so that fetching it again gives the same bytes. */
  async orders(caller: StaffCaller, id: string, query: AsFile<OrdersQuery>): Promise<Download> {
    const { rebalance, frozen, orders } = await this.released.find(caller, id);
    const { tradeDate } = rebalance;
    const terms = { ...query, ...partiesOf(query), tradeDate, time: rebalance.releasedAt! };
    const file = fileOf(tradeDate, id);
    switch (query.format) {
      case 'csv':
        return file(
          'orders',
          'csv',
          csvOf(
            ORDER_COLUMNS,
            orders.map((order) => orderView(frozen, order)),
          ),
        );
      case 'ib':
        return file('basket', 'csv', writeCsv(BASKET_HEADER, basketRows(orders, query.orderType)));
      case 'fix':
        return file('orders', 'fix', newOrderSingles(orders, terms));
      case 'fix-list':
        return file('order-list', 'fix', newOrderList(listIdOf(id), orders, terms));
    }
  }

  async statement(caller: StaffCaller, id: string): Promise<Download> {
    refuseIfSealed((await this.released.find(caller, id)).frozen);
    const { tradeDate, statement } = await this.releases.get(caller, id);
    return fileOf(tradeDate, id)('statement', 'csv', csvOf(STATEMENT_COLUMNS, statement));
  }

  async allocations(caller: FirmCaller, id: string, query: AsFile<AllocationsQuery>): Promise<Download> {
    const released = await this.released.find(caller, id);
    const { allocations } = await this.allocated.of(caller, released);
    const { tradeDate } = released.rebalance;
    const file = fileOf(tradeDate, id);
    if (query.format === 'csv') {
      const rows = allocations.map((allocation) => ({ ...allocation, amount: allocation.amount.toFixed(2) }));
      return file('allocations', 'csv', csvOf(ALLOCATION_COLUMNS, rows));
    }
    const orders = caller.role === 'manager' ? undefined : released.orders;
    const terms = { ...partiesOf(query), listId: listIdOf(id), tradeDate, time: new Date(), orders };
    return file('allocations', 'fix', allocationInstructions(allocations, terms));
  }
}

const partiesOf = (query: Pick<OrdersQuery, 'senderCompId' | 'targetCompId'>) => ({
  sender: query.senderCompId,
  target: query.targetCompId,
});

const fileOf =
  (tradeDate: string, rebalanceId: string) =>
  (subject: string, kind: Download['kind'], text: string): Download => ({
    name: `${subject}-${tradeDate}-${listIdOf(rebalanceId)}.${kind}`,
    kind,
    text,
  });

const csvOf = <Column extends string>(columns: readonly Column[], rows: readonly Record<Column, CsvValue>[]): string =>
  writeCsv(
    columns,
    rows.map((row) => columns.map((column) => row[column])),
  );
