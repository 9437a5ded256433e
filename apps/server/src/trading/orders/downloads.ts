import { Injectable } from '@nestjs/common';
import type { OrdersQuery } from '@netround/contract';
import { BASKET_HEADER, basketRows, listIdOf, newOrderList, newOrderSingles } from '@netround/execution';
import { type CsvValue, writeCsv } from '@netround/tables';
import type { StaffCaller } from '../../platform/caller';
import { refuseIfSealed } from '../rebalances/frozen';
import { OrdersService, orderView } from './orders.service';
import { ReleaseService } from './release.service';

export interface Download {
  /** Made of a date and ids only, so it is safe in a header. */
  readonly name: string;
  readonly kind: 'csv' | 'fix';
  readonly text: string;
}

export type AsFile<Query extends { format?: string }> = Query & {
  format: Exclude<Query['format'], 'json' | undefined>;
};

/** A file's columns have the names of the JSON's fields. */
const ORDER_COLUMNS = ['id', 'symbol', 'side', 'quantity', 'referencePrice', 'filled', 'averagePrice'] as const;
const STATEMENT_COLUMNS = ['managerId', 'manager', 'symbol', 'quantity', 'referencePrice'] as const;

/** Orders and their statement as files. */
@Injectable()
export class Downloads {
  constructor(
    private readonly released: OrdersService,
    private readonly releases: ReleaseService,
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
}

export const partiesOf = (query: Pick<OrdersQuery, 'senderCompId' | 'targetCompId'>) => ({
  sender: query.senderCompId,
  target: query.targetCompId,
});

export const fileOf =
  (tradeDate: string, rebalanceId: string) =>
  (subject: string, kind: Download['kind'], text: string): Download => ({
    name: `${subject}-${tradeDate}-${listIdOf(rebalanceId)}.${kind}`,
    kind,
    text,
  });

export const csvOf = <Column extends string>(
  columns: readonly Column[],
  rows: readonly Record<Column, CsvValue>[],
): string =>
  writeCsv(
    columns,
    rows.map((row) => columns.map((column) => row[column])),
  );
