import { asset, name as managerName, nav as navSchema } from '@netround/contract';
import { quote } from '../errors';
import type { ReadOptions } from '../options';
import { field, MONEY, SYMBOL } from '../table/columns';
import { onceEach, Table, type Layout } from '../table/table';
import { hasSides, LONG_OR_SHORT, readSide, refuseUnnamedSide, signed } from './side';

export interface NavRow {
  readonly name: string;
  /** In dollars. */
  readonly nav: number;
  readonly row: number;
}

const NAVS: Layout<'name' | 'nav'> = {
  fields: {
    name: field(['manager|managername|portfoliomanager|pm', 'name', 'sleeve|portfolio|strategy|book|fund|account']),
    nav: field(['nav|netassetvalue', 'netassets|aum|capital'], MONEY),
  },
  needs: { 'a Manager column': ['name'], 'a NAV column': ['nav'] },
  key: 'name',
  numbers: ['nav'],
};

/** Each manager's net asset value. */
export function readNavs(bytes: Uint8Array, options: ReadOptions = {}): { navs: NavRow[]; warnings: string[] } {
  const table = new Table(bytes, options, NAVS);
  const once = onceEach();
  const navs = table.map((row) => {
    const name = table.text(row, 'name') ?? table.bad('name', "the manager's name is missing");
    if (!managerName.safeParse(name).success)
      table.bad('name', `${quote(name)} must be one line of up to 200 characters`);
    once(name, row);
    const nav = table.number(row, 'nav', 'dollars') ?? table.bad('nav', `the NAV of ${name} is missing`);
    const problem = navSchema.safeParse(nav).error?.issues[0].message;
    if (problem) table.bad('nav', `the NAV of ${name} is ${nav}: ${problem}`);
    return { name, nav, row: row.number };
  });
  return { navs, warnings: table.report.warnings };
}

export interface PositionRow {
  readonly symbol: string;
  /** Negative when short. */
  readonly shares: number;
  readonly row: number;
}

const POSITIONS: Layout<'symbol' | 'shares' | 'side'> = {
  fields: {
    symbol: SYMBOL,
    shares: field(
      ['(?:net)?(?:shares|qty|quantity)|sharesheld', '(?:net|firm|current)?position|holdings?'],
      ['shares'],
    ),
    side: LONG_OR_SHORT,
  },
  needs: { 'a Symbol column': ['symbol'], 'a Shares or Position column': ['shares'] },
  key: 'symbol',
  numbers: ['shares'],
  mayBeEmpty: true,
};

/** The firm's net holding of each symbol: signed, or with a side of Long or Short. */
export function readPositions(
  bytes: Uint8Array,
  options: ReadOptions = {},
): { positions: PositionRow[]; warnings: string[] } {
  const table = new Table(bytes, options, POSITIONS);
  const once = onceEach();
  const sided = hasSides(table);
  refuseUnnamedSide(table, 'shares');
  const positions = table.map((row) => {
    const symbol = table.symbol(row);
    once(symbol, row);
    const held =
      table.number(row, 'shares', 'count') ?? table.bad('shares', 'the position is missing. Write 0 for none');
    if (!asset.shape.position.safeParse(held).success) table.bad('shares', `${held} is too many shares`);
    return {
      symbol,
      shares: sided ? table.read(row, 'side', (cell) => signed(held, readSide(cell))) : held,
      row: row.number,
    };
  });
  return { positions, warnings: table.report.warnings };
}
