import type { ReadOptions } from '../options';
import { SECTOR, SYMBOL } from '../table/columns';
import { onceEach, Table, type Layout } from '../table/table';

const LAYOUT: Layout<'symbol' | 'sector'> = {
  fields: { symbol: SYMBOL, sector: SECTOR },
  needs: { 'a Symbol column': ['symbol'], 'a Sector column': ['sector'] },
  key: 'symbol',
  numbers: [],
};

/** Each symbol's sector. A symbol whose sector is missing is left out. */
export function readSectors(
  bytes: Uint8Array,
  options: ReadOptions = {},
): { sectors: Map<string, string>; warnings: string[] } {
  const table = new Table(bytes, options, LAYOUT);
  const once = onceEach();
  const sectors = new Map<string, string>();
  table.map((row) => {
    const [symbol, sector] = [table.symbol(row), table.text(row, 'sector')];
    once(symbol, row);
    if (sector !== undefined) sectors.set(symbol, sector);
  });
  return { sectors, warnings: table.report.warnings };
}
