import type { ColumnReading } from '@netround/contract';
import { oneDay } from '../meaning/dates';
import { judgeColumn, judgeColumns } from '../meaning/judge';
import { foreignMarkets } from '../meaning/units';
import type { ReadOptions } from '../options';
import { DATE, field, SYMBOL } from '../table/columns';
import { onceEach, Table, type Layout } from '../table/table';

const CLOSES_LAYOUT: Layout<'symbol' | 'price' | 'date'> = {
  fields: {
    symbol: SYMBOL,
    price: field(['(?:official)?clos(?:e|ing)(?:price|px)?', 'price|px|last|lastprice|lastpx|pxlast'], ['dollars']),
    date: DATE,
  },
  needs: { 'a Symbol column': ['symbol'], 'a Close column': ['price'] },
  key: 'symbol',
  numbers: ['price'],
};

/** One day's closing prices, in dollars. A row with no price gives none. */
export function readCloses(
  bytes: Uint8Array,
  options: ReadOptions = {},
): { closes: { symbol: string; price: number }[]; columns: ColumnReading[]; warnings: string[] } {
  const table = new Table(bytes, options, CLOSES_LAYOUT);
  const once = onceEach();
  const closes = table.map((row) => {
    const symbol = table.symbol(row);
    once(symbol, row);
    const price = table.number(row, 'price', 'dollars');
    if (price !== undefined && price <= 0) table.bad('price', `the close ${price} is not above zero`);
    return price === undefined ? [] : [{ symbol, price }];
  });
  const lines = table.rows.map((row) => ({ row, amount: 1 }));
  judgeColumn(table, table.columns.date, lines, (profile) => oneDay(profile, options));
  judgeColumns(table, lines, [foreignMarkets('always')]);
  return { closes: closes.flat(), columns: table.readings(), warnings: table.report.warnings };
}
