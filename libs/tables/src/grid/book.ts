import { quote } from '../errors';
import { HEAD_ROWS, type Cell, type Reading, type Row, type Sheet } from './sheet';

/** Longer than any value that is read. One stored text may stand for every cell, so the work on each is bounded. */
export const MAX_TEXT = 256;

/** Each is searched for the header. */
const MAX_SHEETS = 500;

export const UNSAVED = 'a formula with no saved value';
export const DAMAGED = 'the workbook is damaged or cut short';

/** Cells that are merged down from the row `first` to the row `last`. Columns count from 0. */
export interface Merge {
  readonly column: number;
  readonly first: number;
  readonly last: number;
}

/** A sheet of a workbook in any format. */
export interface StoredSheet {
  readonly name: string;
  readonly hidden: boolean;
  readonly merges: readonly Merge[];
  rows(): Iterable<Row>;
}

/** A spreadsheet keeps 15 digits. Any beyond them are the noise of binary arithmetic, as in 110.00000000000001. */
export function numberCell(value: number, format: string): Cell {
  const shown = Number(value.toPrecision(15));
  return { kind: 'number', text: String(shown), value: shown, format };
}

/** The sheet that the option names, or else every sheet that is not hidden. */
export function chosenSheets(stored: readonly StoredSheet[], { options, report }: Reading): Sheet[] {
  const wanted = options.sheet?.trim().toLowerCase();
  const chosen = stored.filter(({ name, hidden }) =>
    wanted === undefined ? !hidden : name.trim().toLowerCase() === wanted,
  );
  if (chosen.length === 0 && options.sheet !== undefined) {
    const all = stored
      .slice(0, 20)
      .map(({ name }) => quote(name))
      .join(', ');
    report.refuse({
      option: 'sheet',
      message: `the option sheet is ${quote(options.sheet)}, but the sheets are ${all}`,
    });
  }

  if (chosen.length > MAX_SHEETS) {
    report.refuse({ option: 'sheet', message: `there are over ${MAX_SHEETS} sheets. Name one in the option sheet` });
  }

  return chosen.map((sheet) => {
    const head: Row[] = [];
    for (const row of unmerged(sheet)) if (head.push(row) === HEAD_ROWS) break;
    const scan = (visit: (row: Row) => void): void => {
      for (const row of unmerged(sheet)) visit(row);
    };
    return { name: sheet.name, head, scan };
  });
}

/** Text or a date that is merged down several rows is meant for each. A number is not: it would count several times. */
function* unmerged(sheet: StoredSheet): Generator<Row> {
  const starting = new Map<number, Merge[]>();
  for (const merge of sheet.merges) {
    if (merge.last > merge.first && !starting.get(merge.first)?.push(merge)) starting.set(merge.first, [merge]);
  }
  const open = new Map<number, { cell: Cell; last: number }>();
  for (const row of sheet.rows()) {
    const cells = open.size > 0 ? [...row.cells] : undefined;
    for (const [column, { cell, last }] of open) {
      if (last < row.number) open.delete(column);
      else if (cells && !cells[column]) cells[column] = cell;
    }
    for (const { column, last } of starting.get(row.number) ?? []) {
      const cell = row.cells[column];
      if (
        cell &&
        (typeof cell === 'string' ? /\p{L}{2}|^\D+$/u.test(cell) && !/^\W*\d/.test(cell) : cell.kind === 'date')
      )
        open.set(column, { cell, last });
    }
    yield cells ? { ...row, cells: Array.from(cells, (cell) => cell ?? '') } : row;
  }
}
