import { BadValue, quote } from '../errors';
import { textOf, type Cell } from '../grid/sheet';
import { SERIES_LIMITS, type ReadOptions } from '../options';
import { bareColumn, findColumns, type Column } from '../table/columns';
import { locate, type Located } from '../table/locate';
import { isGap, readSymbol } from '../values/text';
import { dateColumnOf, readDated, rowsBelow } from './dated';
import type { Dated } from './days';
import { FIELDS } from './history-layout';
import { LONG_ROWS, StockKeys } from './long';

export interface Panel extends Dated {
  readonly symbols: string[];
  /** Date by date: symbol `j` on date `t` is at `t * symbols.length + j`. NaN where it is missing. */
  readonly values: Float64Array;
  /** Whether the header is yfinance's or Bloomberg's for volumes, which are in shares. */
  readonly isShareVolume: boolean;
}

/**
 * A date column and one column for each symbol, or else three columns: date, symbol and value. `1.5%` and `5 bps`
 * come out as fractions.
 */
export function readPanel(bytes: Uint8Array, options: ReadOptions = {}): Panel {
  const located = locate(bytes, options, { ...SERIES_LIMITS, rows: LONG_ROWS }, (cells, below) => {
    const date = dateColumnOf(cells, below);
    if (date === undefined) return ['a Date column'];
    return cells.some((cell, index) => index !== date && cell !== '') ? [] : ['a column for each symbol'];
  });
  const date = dateColumnOf(located.header.cells, rowsBelow(located)) ?? 0;
  return longPanel(located, date) ?? widePanel(located, date);
}

function widePanel(located: Located, date: number): Panel {
  const { header, sheet, report } = located;
  // Of two rows of headers, yfinance has the symbols in the lower, and Bloomberg in the upper.
  const above = sheet.head.findLast(({ number }) => number < header.number)?.cells ?? [];
  const figures = (cells: readonly Cell[]): string[] =>
    cells.map(textOf).filter((text, index) => text && index !== date);
  const isAll = (cells: readonly Cell[], title: RegExp): boolean =>
    figures(cells).length > 0 && figures(cells).every((text) => title.test(text));
  const titles = isAll(header.cells, /^px_\w+$/i) && figures(above).length > 0 ? above : header.cells;

  const columns = symbolColumns(located, titles, date);
  const [{ dates, rows, values }] = readDated(located, { blocks: [{ date, columns }], measure: 'any' });
  const isShareVolume =
    isAll(header.cells, /^px_volume$/i) || (/^price$/i.test(textOf(above[0])) && isAll(above, /^volume$/i));
  return { dates, rows, values, symbols: columns.map(({ title }) => title), isShareVolume, warnings: report.warnings };
}

function longPanel(located: Located, date: number): Panel | undefined {
  const { header, report, limits } = located;
  const keys = new StockKeys(located);
  const { column: key } = keys;
  const rest = [...header.cells.keys()].filter(
    (index) => header.cells[index] !== '' && index !== date && index !== key,
  );
  if (key === undefined || key === date || rest.length !== 1) return undefined;
  // SYM and RIC are stocks too, with numbers under them.
  const namesStocks = rowsBelow(located).some(({ cells }) => /^\p{L}/u.test(textOf(cells[key])) && !isGap(cells[key]));
  if (!namesStocks && !keys.byPermno) return undefined;

  const columns = [bareColumn(header.cells, rest[0])];
  const series = readDated(located, { blocks: [{ date, columns }], keyOf: keys.keyOf, measure: 'any' });
  const firstRows = new Map<string, number>();
  for (const { dates, rows } of series) dates.forEach((day, t) => firstRows.has(day) || firstRows.set(day, rows[t]));
  const dates = [...firstRows.keys()].sort();
  if (dates.length * series.length > limits.cells) {
    report.refuse({ message: `its dates times its symbols are more than the limit of ${limits.cells} cells` });
  }
  const places = new Map(dates.map((day, t) => [day, t * series.length]));
  const values = new Float64Array(dates.length * series.length).fill(NaN);
  series.forEach((each, j) => each.dates.forEach((day, t) => (values[places.get(day)! + j] = each.values[t])));
  return {
    dates,
    rows: dates.map((day) => firstRows.get(day)!),
    values,
    symbols: keys.symbolsOf(series.map((each) => each.key)),
    isShareVolume: findColumns(header.cells, FIELDS.volume).some(({ qualifiers }) => qualifiers.has('shares')),
    warnings: report.warnings,
  };
}

function symbolColumns(located: Located, titles: readonly Cell[], date: number): Column[] {
  const { header, report } = located;
  const below = rowsBelow(located);
  const seen = new Set<string>();
  return header.cells.flatMap((_, index) => {
    const cell = titles[index] ?? '';
    // Before the date, a column with no name is a margin or a data frame's row numbers.
    const unused = cell === '' && (index < date || below.every(({ cells }) => !cells[index]));
    if (index === date || unused) return [];
    if (
      isRemarks(
        cell,
        below.map(({ cells }) => cells[index]),
      )
    ) {
      report.warn(`the column ${quote(textOf(cell))} holds text, and is not used`, header.number);
      return [];
    }
    const column = report.attempt({ row: header.number, column: `column ${index + 1}` }, () => {
      const title = readSymbol(cell, header.number, report);
      if (seen.has(title)) throw new BadValue(`${title} is repeated`, { symbol: title });
      seen.add(title);
      return { ...bareColumn(header.cells, index), title };
    });
    return column ?? [];
  });
}

/** A column of words under a header that is not in capitals, as a symbol would be. */
function isRemarks(title: Cell, cells: readonly Cell[]): boolean {
  if (!/\p{Ll}/u.test(textOf(title))) return false;
  const filled = cells.filter((cell) => !isGap(cell));
  return filled.length > 0 && filled.every((cell) => /^\p{L}{2}/u.test(textOf(cell)));
}
