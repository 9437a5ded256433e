import { textOf, type Row } from '../grid/sheet';
import { dayIn } from '../meaning/dates';
import { SERIES_LIMITS } from '../options';
import { Table } from '../table/table';
import { dateOrderOf, readDate } from '../values/dates';
import { LIST_LAYOUT } from './trade-layout';
import { readLines, type TradeOptions, type TradeRow } from './trade-list';
import type { TradeUnit } from './trade-unit';

export interface TradeHistory {
  readonly unit: TradeUnit;
  /** One for each row. */
  readonly trades: (TradeRow & { readonly date: string })[];
  readonly warnings: string[];
}

const LAYOUT = { ...LIST_LAYOUT, needs: { 'a Date column': ['date' as const], ...LIST_LAYOUT.needs } };
/** Twenty years of 200 trades a day. */
const LIMITS = { ...SERIES_LIMITS, rows: 1_000_000 };

/** The trade lists of many days in one table: any layout of a list, with a date on each row. */
export function readTradeHistory(bytes: Uint8Array, options: TradeOptions = {}): TradeHistory {
  const table = new Table(bytes, { ...options, limits: { ...LIMITS, ...options.limits } }, LAYOUT);
  const { unit, lines } = readLines(table, options, true);
  const written = (row: Row): string => dayIn(textOf(table.cell(row, 'date')));
  const order = options.dateOrder ?? dateOrderOf(table.rows.map(written));
  const dates = table.map((row) => table.read(row, 'date', () => readDate(written(row), order)));
  const trades = lines.map(({ symbol, amount, row }, k) => ({ date: dates[k], symbol, amount, row: row.number }));
  return { unit, trades, warnings: table.report.warnings };
}
