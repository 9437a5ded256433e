import type { ColumnReading, Unit } from '@netround/contract';
import { quote, TableError } from '../errors';
import { textOf, type Row } from '../grid/sheet';
import type { Line } from '../meaning/profile';
import type { ReadOptions } from '../options';
import { Table } from '../table/table';
import { isGap } from '../values/text';
import { chooseSideColumn, hasSides, holdsSides, isHold, readSide, signed } from './side';
import { sumRepeats } from './sum-repeats';
import { BARE_WEIGHT, readTargetList } from './target-list';
import { judgeTrades } from './trade-doubts';
import { LIST_LAYOUT } from './trade-layout';
import { chooseTerms, type LineTerms, type ListTerms, refuseOtherTerms, termsIn } from './trade-terms';
import { chooseAmounts, unitNamed, type TradeField, type TradeUnit } from './trade-unit';
import { refuseBarePercent, warnOfBareWeights } from './trade-warnings';
import { chooseTwoWay, twoWayAmount } from './two-way';

export interface TradeListOptions extends ReadOptions, ListTerms {
  /** The unit of a column such as `Amount`, or the column to use where there are several. */
  readonly unit?: Unit;
}

export type TradeOptions = TradeListOptions & { readonly unit?: TradeUnit };

export interface TradeRow extends LineTerms {
  readonly symbol: string;
  /** Positive to buy. A weight is a fraction of NAV, and a notional is in dollars. */
  readonly amount: number;
  /** The first row that has the symbol. */
  readonly row: number;
}

export interface TradeList {
  readonly unit: Unit;
  readonly trades: TradeRow[];
  readonly columns: ColumnReading[];
  readonly warnings: string[];
}

const MEASURES = { weight: 'ratio', shares: 'count', notional: 'dollars' } as const;

/** How far a stated notional may be from quantity × price, which is often of another hour. */
const NOTIONAL_TOLERANCE = 0.1;

/** A manager's list, one line for each symbol as written. It is read as target weights only when its sender says so. */
export function readTradeList(bytes: Uint8Array, options?: TradeOptions): TradeList & { readonly unit: TradeUnit };
export function readTradeList(bytes: Uint8Array, options?: TradeListOptions): TradeList;
export function readTradeList(bytes: Uint8Array, { unit, ...options }: TradeListOptions = {}): TradeList {
  if (unit === 'target_weight') return readTargetList(bytes, options);
  try {
    return readTrades(bytes, { ...options, unit });
  } catch (error) {
    const column = error instanceof TableError && !unit ? targetsIn(bytes, options) : undefined;
    if (!column) throw error;
    const message = `if ${quote(column)} has the holdings that you want, set the option unit to target_weight`;
    throw new TableError([...(error as TableError).faults, { message, option: 'unit' }], options.name);
  }
}

/** The header of a column that would be read as target weights, if the file is a good list of those. */
function targetsIn(bytes: Uint8Array, options: TradeListOptions): string | undefined {
  try {
    const { header } = readTargetList(bytes, options).columns.find(({ readAs }) => readAs === 'weight')!;
    return BARE_WEIGHT.test(header) ? undefined : header;
  } catch (error) {
    if (error instanceof TableError) return undefined;
    throw error;
  }
}

function readTrades(bytes: Uint8Array, options: TradeOptions): TradeList {
  const table = new Table(bytes, options, LIST_LAYOUT);
  const { unit, lines } = readLines(table, options);
  const trades = sumRepeats(
    lines.map((line) => ({ ...line, row: line.row.number })),
    table.report,
  );
  return { unit, trades, columns: table.readings(), warnings: table.report.warnings };
}

/** Each row's signed amount, once nothing in the file casts doubt on it. */
export function readLines(table: Table<TradeField>, options: TradeOptions, isHistory = false) {
  chooseTerms(table, options);
  const { columns } = table;
  // A column called Trade may hold the side and not the size.
  if (columns.amount && !table.isMapped(columns.amount) && !hasSides(table) && holdsSides(table, columns.amount)) {
    [columns.side, columns.amount] = [columns.amount, undefined];
  }
  chooseSideColumn(table);
  const twoWay = chooseTwoWay(table, options.unit);
  const { field, unit } = twoWay ?? chooseAmounts(table, options.unit);
  const sided = hasSides(table);

  const agree = refuseOtherTerms(table);
  const lines = table.map((row): Line & LineTerms & { symbol: string } => {
    const [symbol, terms] = [table.symbol(row), termsIn(table, row)];
    agree(symbol, terms, row);
    const size = (name: TradeField): number | undefined => sizeIn(table, row, name, unit);
    const hold = isHold(table.cell(row, 'side'));
    const amount = twoWay
      ? twoWayAmount(table, row, size)
      : (size(field) ?? (hold ? 0 : table.bad(field, 'the amount is missing. Write 0 for no trade')));
    if (amount !== 0 && hold) table.bad('side', `the side is Hold, but the amount is ${amount}. Correct one of them`);
    if (twoWay) return { symbol, amount, row, ...terms };
    if (!options.unit && unit === 'shares') checkAgainstNotional(table, row, amount, sided);
    return {
      symbol,
      amount: sided ? table.read(row, 'side', (cell) => signed(amount, readSide(cell))) : amount,
      row,
      ...terms,
    };
  });
  const used: TradeField[] = twoWay ? ['buy', 'sell'] : [field];
  judgeTrades(table, lines, { used, unit, chosen: options.unit !== undefined }, isHistory);
  if (unit === 'weight') for (const name of used) warnOfBareWeights(table, name);
  return { unit, lines };
}

function sizeIn(table: Table<TradeField>, row: Row, name: TradeField, unit: TradeUnit): number | undefined {
  const amount = table.number(row, name, MEASURES[unit]);
  if (!amount) return amount;
  const stated = table.cell(row, 'unit');
  const echoes = unit === 'weight' && !table.isBare(row, name) && /^(%|pct|percent)/i.test(textOf(stated));
  if (!isGap(stated) && unitNamed(stated) !== unit && !echoes) {
    const fix = 'A list has one unit. If that is what the cell means, say so in the option mapping';
    table.bad('unit', `${quote(textOf(stated))} is not the list's unit, which is ${unit}. ${fix}`, 'mapping');
  }
  if (unit === 'weight') refuseBarePercent(table, row, name, amount);
  return amount;
}

/** The quantity is used only if the notional beside it tells the same story. */
function checkAgainstNotional(table: Table<TradeField>, row: Row, shares: number, sided: boolean): void {
  const peek = (name: TradeField): number | undefined => table.peek(row, name, 'dollars');
  const [notional, price] = [peek('notional') ?? (table.columns.shares && peek('amount')), peek('price')];
  if (!notional || table.isMapped(table.columns.shares)) return;
  const refuse = (why: string): never =>
    table.bad('shares', `${why}. Correct it, or set the option unit to the one to use`, 'unit');
  if (!sided && notional < 0 && shares > 0)
    refuse(`the quantity ${shares} is a buy but the notional ${notional} is negative`);
  // One share of slack, for a quantity that was rounded from the notional.
  if (
    price &&
    Math.abs(Math.abs(shares * price) - Math.abs(notional)) > NOTIONAL_TOLERANCE * Math.abs(notional) + price
  ) {
    refuse(`${shares} shares at ${price} do not make the notional ${notional}`);
  }
}
