import { Decimal } from 'decimal.js';
import { quote } from '../errors';
import { textOf, type Row } from '../grid/sheet';
import type { ReadOptions } from '../options';
import { field, MONEY, RATIO, SYMBOL } from '../table/columns';
import { Table, type Layout } from '../table/table';
import { isGap } from '../values/text';
import { chooseSideColumn, hasSides, holdsSides, readSide, refuseUnnamedSide, SIDE, signed } from './side';
import { chooseAmounts, unitNamed, type Amounts, type TradeField, type TradeUnit } from './trade-unit';
import { warnOfBareWeights, warnOfHoldings } from './trade-warnings';

export interface TradeListOptions extends ReadOptions {
  /** The unit of a column such as `Amount`, or the column to use where there are several. */
  readonly unit?: TradeUnit;
}

export interface TradeRow {
  readonly symbol: string;
  /** Positive to buy. A weight is a fraction of NAV, and a notional is in dollars. */
  readonly amount: number;
  /** The first row that has the symbol. */
  readonly row: number;
}

export interface TradeList {
  readonly unit: TradeUnit;
  readonly trades: TradeRow[];
  readonly warnings: string[];
}

/** `Trade qty` comes before a bare `Shares`, which may then be what is held. */
const traded = (names: string): string[] => [
  `(?:trade|order|delta|signed)(?:${names})|(?:${names})(?:totrade|change|delta)`,
  names,
];

const LAYOUT: Layout<TradeField> = {
  fields: {
    symbol: SYMBOL,
    side: SIDE,
    shares: field(
      [...traded('qty|quantity|shares'), '(?:no|num|number)(?:of)?shares|share(?:qty|quantity|count)|shs|units'],
      ['shares', 'thousands'],
    ),
    notional: field([...traded('notional(?:value|amount)?'), '(?:trade|order)?value|dollars|usd'], MONEY),
    weight: field([...traded('weights?|wt|wgt'), '(?:pct|percent)(?:of)?nav|weightpct(?:of)?nav'], RATIO),
    amount: field(traded('amount|amt|size').concat('trade'), [...MONEY, ...RATIO, 'shares']),
    unit: field(['unit']),
    price: field(['price'], ['dollars']),
  },
  needs: {
    'a Symbol column': ['symbol'],
    'a Quantity, Notional or Weight column': ['shares', 'notional', 'weight', 'amount'],
  },
  key: 'symbol',
  numbers: ['shares', 'notional', 'weight', 'amount', 'price'],
};

const MEASURES = { weight: 'ratio', shares: 'count', notional: 'dollars' } as const;

/** How far a stated notional may be from quantity × price, which is often of another hour. */
const NOTIONAL_TOLERANCE = 0.1;

/** A manager's trades, one for each symbol as written. */
export function readTradeList(bytes: Uint8Array, options: TradeListOptions = {}): TradeList {
  const table = new Table(bytes, options, LAYOUT);
  const { columns } = table;
  // A column called Trade may hold the side and not the size.
  if (columns.amount && !hasSides(table) && holdsSides(table, columns.amount)) {
    [columns.side, columns.amount] = [columns.amount, undefined];
  }
  chooseSideColumn(table);
  const amounts = chooseAmounts(table, options.unit);
  warnOfHoldings(table, amounts);
  const sided = hasSides(table);
  refuseUnnamedSide(table, amounts.field);

  const lines = table.map((row): TradeRow => {
    const symbol = table.symbol(row);
    const amount = amountIn(table, row, amounts);
    if (!options.unit && amounts.unit === 'shares') checkAgainstNotional(table, row, amount, sided);
    return {
      symbol,
      amount: sided ? table.read(row, 'side', (cell) => signed(amount, readSide(cell))) : amount,
      row: row.number,
    };
  });
  if (amounts.unit === 'weight') warnOfBareWeights(table, amounts);
  return { unit: amounts.unit, trades: sumRepeats(lines, table), warnings: table.report.warnings };
}

function amountIn(table: Table<TradeField>, row: Row, { field: name, unit }: Amounts): number {
  const amount =
    table.number(row, name, MEASURES[unit]) ?? table.bad(name, 'the amount is missing. Write 0 for no trade');
  const stated = table.cell(row, 'unit');
  if (name === 'amount' && !isGap(stated) && unitNamed(stated) !== unit) {
    table.bad('unit', `${quote(textOf(stated))} is not the list's unit, which is ${unit}`);
  }
  if (unit === 'weight' && Math.abs(amount) > 1 && table.isBare(row, name)) {
    table.bad(
      name,
      `a weight of ${amount} is more than the whole NAV. For percentages, call the column "Weight (%)" or write ${amount}%`,
    );
  }
  return amount;
}

/** The quantity is used only if the notional beside it tells the same story. */
function checkAgainstNotional(table: Table<TradeField>, row: Row, shares: number, sided: boolean): void {
  const peek = (name: TradeField): number | undefined => table.peek(row, name, 'dollars');
  const [notional, price] = [peek('notional') ?? (table.columns.shares && peek('amount')), peek('price')];
  if (!notional) return;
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

/** Sums in decimal, so that 0.1, 0.2 and -0.3 come to no trade. */
function sumRepeats(lines: readonly TradeRow[], { report }: Table<TradeField>): TradeRow[] {
  const bySymbol = new Map<string, TradeRow[]>();
  for (const line of lines) if (!bySymbol.get(line.symbol)?.push(line)) bySymbol.set(line.symbol, [line]);

  return [...bySymbol.values()].map((repeats) => {
    if (repeats.length === 1) return repeats[0];
    const amount = repeats.reduce((sum, line) => sum.plus(line.amount), new Decimal(0)).toNumber();
    const rows =
      repeats
        .slice(0, 10)
        .map((line) => line.row)
        .join(', ') + (repeats.length > 10 ? ' and more' : '');
    report.warn(`${repeats[0].symbol} is on rows ${rows}, which are summed to ${amount}`);
    return { ...repeats[0], amount };
  });
}
