import { Injectable } from '@nestjs/common';
import type { OrdersQuery } from '@netround/contract';
import { BASKET_HEADER, basketRows, newOrderList, newOrderSingles, type Order } from '@netround/execution';
import { type CsvValue, symbolMatcher, writeCsv } from '@netround/tables';
import type { StaffCaller } from '../../platform/caller';
import { Problem } from '../../platform/problem';
import { refuseIfSealed } from '../rebalances/frozen';
import { OrdersService, orderView } from './orders.service';
import { ReleaseService } from './release.service';
import { StatementRepository } from './statement.repository';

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
    private readonly statements: StatementRepository,
  ) {}

  /** FIX carries the time of the release, so that fetching it again gives the same bytes. */
  async orders(caller: StaffCaller, id: string, query: AsFile<OrdersQuery>): Promise<Download> {
    const released = await this.released.find(caller, id);
    await this.statements.tiedOut(released);
    const { rebalance, frozen, orders, listId } = released;
    const { tradeDate } = rebalance;
    const terms = {
      ...query,
      ...partiesOf(query),
      tradeDate,
      time: rebalance.releasedAt!,
      locates: locatesOf(orders, query),
    };
    const file = fileOf(tradeDate, listId);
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
        return file('basket', 'csv', writeCsv(BASKET_HEADER, basketRows(orders, query)));
      case 'fix':
        return file('orders', 'fix', newOrderSingles(orders, terms));
      case 'fix-list':
        return file('order-list', 'fix', newOrderList(listId, orders, terms));
    }
  }

  async statement(caller: StaffCaller, id: string): Promise<Download> {
    const { frozen, listId } = await this.released.find(caller, id);
    refuseIfSealed(frozen);
    const { tradeDate, statement } = await this.releases.get(caller, id);
    return fileOf(tradeDate, listId)('statement', 'csv', csvOf(STATEMENT_COLUMNS, statement));
  }
}

/** The lender of each short sale that has one, by order id. */
function locatesOf(orders: readonly Order[], { locateBroker, located }: OrdersQuery): Map<string, string> | undefined {
  if (locateBroker === undefined) {
    if (located === undefined) return undefined;
    throw Problem.of('invalid_settings', [
      { field: 'locateBroker', message: 'say which broker has located the shares' },
    ]);
  }
  const shorts = new Map(orders.filter(({ side }) => side === 'sell_short').map(({ symbol, id }) => [symbol, id]));
  const match = symbolMatcher(shorts.keys(), 'the short sales');
  const symbols = located?.split(',').map((written) => {
    const found = match(written.trim());
    if ('symbol' in found) return found.symbol;
    throw Problem.of('unknown_symbol', [{ field: 'located', message: found.message }]);
  });
  return new Map((symbols ?? [...shorts.keys()]).map((symbol) => [shorts.get(symbol)!, locateBroker]));
}

export const partiesOf = (query: Pick<OrdersQuery, 'senderCompId' | 'targetCompId'>) => ({
  sender: query.senderCompId,
  target: query.targetCompId,
});

export const fileOf =
  (tradeDate: string, listId: string) =>
  (subject: string, kind: Download['kind'], text: string): Download => ({
    name: `${subject}-${tradeDate}-${listId}.${kind}`,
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
