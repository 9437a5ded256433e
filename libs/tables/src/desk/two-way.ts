import { quote } from '../errors';
import { textOf, type Row } from '../grid/sheet';
import type { Column } from '../table/columns';
import type { Table } from '../table/table';
import { writtenUnitOf } from '../values/numbers';
import { readSide } from './side';
import { unitInHeader, unitNamed, type TradeField, type TradeUnit } from './trade-unit';

type List = Table<TradeField>;

const WAYS = ['buy', 'sell'] as const;
const SIZES = ['shares', 'notional', 'weight', 'amount'] as const;

/**
 * The unit of a list that has its purchases in one column and its sales in another, or only one of the two. Beside
 * another column of amounts they count only if the mapping says so, and are otherwise judged as unknown columns.
 */
export function chooseTwoWay(
  table: List,
  wanted: TradeUnit | undefined,
): { field: TradeField; unit: TradeUnit } | undefined {
  const { columns } = table;
  const ways = WAYS.filter((way) => columns[way]);
  if (ways.length === 0) return undefined;
  if (!ways.some((way) => table.isMapped(columns[way])) && SIZES.some((name) => columns[name])) {
    columns.buy = columns.sell = undefined;
    return undefined;
  }
  const titles = ways.map((way) => quote(columns[way]!.title)).join(' and ');
  if (!table.rows.some((row) => ways.some((way) => textOf(table.cell(row, way))))) {
    table.refuseHeader(`there is no amount under ${titles}. Write 0 for no trade`);
  }
  const stated = new Set(ways.flatMap((way) => unitOf(table, columns[way]!) ?? []));
  for (const unit of [wanted, unitNamed(table.cell(table.rows[0], 'unit'))]) if (unit) stated.add(unit);
  if (stated.size === 1) return { field: ways[0], unit: [...stated][0] };
  const why =
    stated.size === 0
      ? 'is not given. Set the option unit to shares, notional or weight'
      : `could be ${[...stated].join(' or ')}. A list has one unit`;
  return table.refuseHeader(`the unit of ${titles} ${why}`, 'unit');
}

function unitOf(table: List, column: Column): TradeUnit | undefined {
  const { title, index } = column;
  const written = table.rows.map(({ cells }) => writtenUnitOf(cells[index])).find(Boolean);
  if (/qty|quantity|shares|units/i.test(title)) return 'shares';
  if (/notional|value/i.test(title)) return 'notional';
  if (/weight/i.test(title)) return 'weight';
  return unitInHeader(column) ?? (written && (written === 'dollars' ? 'notional' : 'weight'));
}

/** A row's purchase less its sale. An empty cell is no trade that way. */
export function twoWayAmount(table: List, row: Row, size: (name: TradeField) => number | undefined): number {
  const [bought, sold] = WAYS.map((way) => {
    const amount = size(way);
    if (amount === undefined && /[a-z]/i.test(table.written(row, way) ?? ''))
      table.bad(way, 'the amount is missing. Write 0 for no trade');
    return amount ?? 0;
  });
  // A lone column of purchases is signed, as a rebalancing sheet works it out. Under Sell, a minus can go either way.
  if (bought < 0 && table.columns.sell) table.bad('buy', 'a buy cannot be negative. Correct the column or the sign');
  if (sold < 0 && !table.columns.buy)
    table.bad('sell', 'a negative sale could be a purchase. Give the list a Side column');
  if (bought && sold) table.bad('sell', 'the row both buys and sells. Keep one amount');
  const amount = bought || -Math.abs(sold) + 0;
  const side = table.read(row, 'side', readSide);
  if (
    side &&
    (amount === 0 ? !table.written(row, 'buy') && !table.written(row, 'sell') : (side === 'buy') !== amount > 0)
  ) {
    table.bad('side', `the side is ${side}, but the row has no amount to ${side === 'buy' ? 'buy' : 'sell'}`);
  }
  return amount;
}
