import { BadValue, quote } from '../errors';
import { textOf, type Cell } from '../grid/sheet';
import { SERIES_LIMITS, type ReadOptions } from '../options';
import { bareColumn, type Column } from '../table/columns';
import { locate, type Located } from '../table/locate';
import { isGap, readSymbol } from '../values/text';
import { dateColumnOf, readDated, rowsBelow, type Dated } from './dated';

export interface Panel extends Dated {
  readonly symbols: string[];
  /** Date by date: symbol `j` on date `t` is at `t * symbols.length + j`. NaN where it is missing. */
  readonly values: Float64Array;
}

/** A date column and one column for each symbol. `1.5%` and `5 bps` come out as fractions. */
export function readPanel(bytes: Uint8Array, options: ReadOptions = {}): Panel {
  const located = locate(bytes, options, SERIES_LIMITS, (cells, below) => {
    const date = dateColumnOf(cells, below);
    if (date === undefined) return ['a Date column'];
    return cells.some((cell, index) => index !== date && cell !== '') ? [] : ['a column for each symbol'];
  });
  const date = dateColumnOf(located.header.cells, rowsBelow(located)) ?? 0;
  const columns = symbolColumns(located, date);
  const { values: days, ...dated } = readDated(located, { date, columns, measure: 'any' });

  const values = new Float64Array(days.length * columns.length);
  days.forEach((day, t) => values.set(day, t * columns.length));
  return { ...dated, symbols: columns.map((column) => column.title), values };
}

function symbolColumns(located: Located, date: number): Column[] {
  const { header, report } = located;
  const below = rowsBelow(located);
  const seen = new Set<string>();
  return header.cells.flatMap((cell, index) => {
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
