import { createRequire } from 'node:module';
import type * as SheetJs from '@e965/xlsx';
import { MAX_TEXT, numberCell, UNSAVED, type StoredSheet } from './book';
import { isBlank, tidy, type Cell, type Reading, type Row } from './sheet';

interface Library {
  parse_zip: (zip: object, options: SheetJs.ParsingOptions) => SheetJs.WorkBook;
  read: typeof SheetJs.read;
  CFB: { utils: { cfb_new(): object; cfb_add(zip: object, path: string, data: Buffer, options: object): void } };
  SSF: { is_date(format: string): boolean };
}

/** Loaded at the first workbook, so that commands which read none start faster. */
let loaded: Library | undefined;
export const library = (): Library => (loaded ??= createRequire(import.meta.url)('@e965/xlsx') as Library);

export const PARSING: SheetJs.ParsingOptions = {
  dense: true,
  cellFormula: false,
  cellNF: true,
  cellStyles: true,
  cellText: false,
  cellHTML: false,
};

export function sheetsOf(book: SheetJs.WorkBook, reading: Reading): StoredSheet[] {
  const from1904 = Boolean(book.Workbook?.WBProps?.date1904);
  return book.SheetNames.map((name, i) => ({
    name,
    hidden: Boolean(book.Workbook?.Sheets?.[i]?.Hidden),
    merges: (book.Sheets[name]?.['!merges'] ?? []).map(({ s, e }) => ({ column: s.c, first: s.r + 1, last: e.r + 1 })),
    rows: () => rowsOf(book.Sheets[name], from1904, reading),
  }));
}

function* rowsOf(sheet: SheetJs.WorkSheet | undefined, from1904: boolean, { limits }: Reading): Generator<Row> {
  // Both levels are sparse arrays, whose length says nothing about how much they hold.
  for (const [r, stored] of Object.entries(sheet?.['!data'] ?? [])) {
    const cells: Cell[] = [];
    for (const [c, source] of Object.entries(stored)) {
      const cell = cellOf(source, from1904);
      if (cell === '') continue;
      while (cells.length < Math.min(Number(c), limits.columns)) cells.push('');
      cells.push(cell);
    }
    if (!isBlank(cells)) yield { number: Number(r) + 1, cells, hidden: sheet?.['!rows']?.[Number(r)]?.hidden };
  }
}

const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
  43: UNSAVED,
};

function cellOf({ t: type, v: value, z }: SheetJs.CellObject, from1904: boolean): Cell {
  if (type === 'e') return { kind: 'error', text: ERRORS[Number(value)] ?? '#VALUE!' };
  if (type === 'z' || value === undefined || Number.isNaN(value)) return '';
  if (typeof value === 'boolean') return { kind: 'boolean', text: value ? 'TRUE' : 'FALSE' };
  if (typeof value !== 'number') return tidy(String(value).slice(0, MAX_TEXT));

  const format = String(z ?? 'General').slice(0, MAX_TEXT);
  if (library().SSF.is_date(format) && value >= 0 && value < 1e6) {
    // Serial 25569 is 1970-01-01, or 24107 in a workbook that counts from 1904.
    const days = Math.floor(value + 1e-8) - (from1904 ? 24_107 : 25_569);
    return { kind: 'date', text: new Date(days * 86_400_000).toISOString().slice(0, 10) };
  }
  return numberCell(value, format);
}
