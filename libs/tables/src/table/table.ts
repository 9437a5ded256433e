import type { ColumnReading } from '@netround/contract';
import { BadValue, excerpt, quote, TableError, type Report } from '../errors';
import { HEAD_ROWS, textOf, type Cell, type Row } from '../grid/sheet';
import { UPLOAD_LIMITS, type ReadOptions } from '../options';
import { writtenUnitOf, type Figure, type NumberReader } from '../values/numbers';
import { readSymbol, readText } from '../values/text';
import { bareColumn, RATIO, type Column, type Field, type Qualifier } from './columns';
import { withoutFooter } from './footer';
import { locate, numberReaderFor, overflowOf, scanBody, type Located } from './locate';
import { keyOf, Mapping } from './mapping';
import { measured, type Measure } from './measure';
import { isComment, isNote, warnSkipped } from './notes';
import { splitNumbers } from './split-numbers';

/** The shape of one kind of file. */
export interface Layout<Name extends string> {
  readonly fields: Readonly<Record<Name, Field>>;
  /** What the header must have, in words, each with the fields of which one will do. */
  readonly needs: Readonly<Record<string, readonly Name[]>>;
  /** The field that says what a row is about. */
  readonly key: Name;
  readonly numbers: readonly Name[];
  readonly mayBeEmpty?: boolean;
  /** Fields that a file may well have twice. The first counts, and the rest are judged as unknown columns are. */
  readonly repeatable?: readonly Name[];
  /** Fields that may have several columns. The reader finds them, and claims those that it reads. */
  readonly claimed?: readonly Name[];
}

/** The rows between a file's header and its footer, with its columns by the names of a layout. */
export class Table<Name extends string> {
  readonly columns: Partial<Record<Name | 'symbol' | 'side', Column>> = {};
  readonly rows: readonly Row[];
  readonly report: Report;
  readonly headerRow: number;
  readonly options: ReadOptions;
  private readonly all: readonly Column[];
  private readonly mapping: Mapping<Name>;
  private readonly claims = new Map<number, Name>();
  private readonly notes: Row[] = [];
  private readonly located: Located;
  private readonly numbers: NumberReader;
  private readonly splitNumberIn: (row: Row) => string | undefined;

  constructor(bytes: Uint8Array, options: ReadOptions, layout: Layout<Name>) {
    const mapping = new Mapping(options, layout);
    const located = locateWith(mapping, bytes, options);
    const { header, sheet, report } = located;
    [this.located, this.report, this.headerRow] = [located, report, header.number];
    [this.options, this.mapping] = [options, mapping];

    const written: Row[] = [];
    scanBody(located, (row) => (isComment(row) ? this.notes : written).push(row));
    for (const row of this.notes) warnSkipped(report, row, 'a note');
    // A workbook's rows may have cells past the last header. In text that is a fault of the row.
    const width = written.reduce(
      (most, { cells }) => Math.max(most, sheet.delimiter ? 0 : cells.length),
      header.cells.length,
    );
    this.all = Array.from({ length: width }, (_, index) => bareColumn(header.cells, index));
    const body = mapping.apply(header, written, width, report);
    for (const name of Object.keys(layout.fields) as Name[]) {
      if (layout.claimed?.includes(name)) continue;
      const found = mapping.find(header.cells, name);
      this.columns[name] = layout.repeatable?.includes(name) ? found[0] : this.onlyOne(found, body);
    }

    const indexes = (names: readonly Name[]): number[] => names.flatMap((name) => this.columns[name]?.index ?? []);
    const numbers = indexes(layout.numbers);
    const roles = { key: indexes([layout.key])[0], numbers, side: this.columns.side?.index };
    this.rows = withoutFooter(body, roles, located);
    const kept = new Set(this.rows);
    for (const row of body) if (!kept.has(row) && isNote(row, roles.key, numbers)) this.notes.push(row);
    if (this.rows.length === 0 && !layout.mayBeEmpty) this.refuseHeader('there are no rows under the header');
    this.numbers = numberReaderFor(located, this.rows, numbers);
    this.splitNumberIn = splitNumbers(this.rows, roles, located);
  }

  /** The columns that no field claims, and that the mapping does not speak for. */
  get others(): Column[] {
    return this.all.filter((column) => !this.roleOf(column) && !this.isMapped(column));
  }

  /** The titles, comments and notes around the rows, with the names of the sheet and the file. */
  get titles(): string[] {
    const { sheet, options } = this.located;
    const above = sheet.head.filter(({ number }) => number < this.headerRow);
    return [
      ...[...above, ...this.notes.slice(0, HEAD_ROWS)].map(({ cells }) => cells.map(textOf).join(' ').trim()),
      sheet.name ?? '',
      options.name ?? '',
    ];
  }

  /** What each column that has a header or a value was read as. */
  readings(): ColumnReading[] {
    return this.all
      .filter(({ title, index }) => title || this.rows.some(({ cells }) => cells[index]))
      .map((column) => ({
        column: column.index + 1,
        header: column.title,
        readAs: this.roleOf(column) ?? (this.isMapped(column) ? 'ignored' : 'unused'),
      }));
  }

  /** Whether the person said what a column is, so that it is not in doubt. */
  isMapped(column: Column | undefined): boolean {
    return column !== undefined && this.mapping.speaksFor(this.located.header.cells, column.index);
  }

  /** Every column to which the mapping gives a role. */
  mapped(name: Name): Column[] {
    return this.mapping.find(this.located.header.cells, name).filter((column) => this.isMapped(column));
  }

  claim({ index }: Column, name: Name): void {
    this.claims.set(index, name);
  }

  /** The option `mapping` that gives a column a role, as a message shows it. */
  mappingFor(column: Column, role: string | object): string {
    return JSON.stringify({ [keyOf(this.located.header.cells, column.index)]: role });
  }

  /** Reads every row. If any is bad, the error names all that are. */
  map<T>(read: (row: Row) => T): T[] {
    const results = this.rows.map((row) => {
      const symbol = excerpt(textOf(this.cell(row, 'symbol'))) || undefined;
      return this.report.attempt({ row: row.number, symbol }, () => {
        const overflow = overflowOf(this.located, row) ?? this.splitNumberIn(row);
        if (overflow) throw new BadValue(overflow);
        return read(row);
      });
    });
    this.report.throwIfFaulty();
    return results as T[];
  }

  cell(row: Row, name: Name | 'symbol' | 'side'): Cell | undefined {
    const column = this.columns[name];
    return column && row.cells[column.index];
  }

  /** Reads one cell, and names its column in a fault. */
  read<T>(row: Row, name: Name | 'symbol' | 'side', read: (cell: Cell | undefined) => T): T {
    try {
      return read(this.cell(row, name));
    } catch (error) {
      if (!(error instanceof BadValue)) throw error;
      throw new BadValue(error.message, { column: this.columns[name]?.title, ...error.detail });
    }
  }

  text(row: Row, name: Name): string | undefined {
    return this.read(row, name, readText);
  }

  symbol(row: Row): string {
    return this.read(row, 'symbol', (cell) => readSymbol(cell, row.number, this.report));
  }

  figure(row: Row, name: Name): Figure | undefined {
    return this.read(row, name, (cell) => this.numbers.read(cell, row.number));
  }

  figureAt(row: Row, { index }: Column): Figure | undefined {
    return this.numbers.read(row.cells[index], row.number);
  }

  /** Undefined for a gap, or where the file has no such column. */
  number(row: Row, name: Name, measure: Measure): number | undefined {
    const [figure, column] = [this.figure(row, name), this.columns[name]];
    return figure && column && this.read(row, name, () => measured(figure, column, measure));
  }

  /** A number that only informs a choice. A cell that cannot be read counts as a gap. */
  peek(row: Row, name: Name, measure: Measure): number | undefined {
    try {
      return this.number(row, name, measure);
    } catch (error) {
      if (error instanceof BadValue) return undefined;
      throw error;
    }
  }

  /** Whether neither a cell nor its header says percent or basis points. */
  isBare(row: Row, name: Name): boolean {
    const says = (unit: Qualifier): boolean => Boolean(this.columns[name]?.qualifiers.has(unit));
    return !RATIO.some(says) && !writtenUnitOf(this.cell(row, name));
  }

  /** A cell as a message quotes it, if it has anything in it. */
  written(row: Row, name: Name): string | undefined {
    return excerpt(textOf(this.cell(row, name))) || undefined;
  }

  /** Throws a fault in one cell. */
  bad(name: Name, message: string, option?: string): never {
    throw new BadValue(message, { column: this.columns[name]?.title, option });
  }

  refuseHeader(message: string, option?: string): never {
    return this.report.refuse({ row: this.headerRow, message, option });
  }

  private roleOf({ index }: Column): string | undefined {
    const own = Object.entries<Column | undefined>(this.columns).find(([, column]) => column?.index === index);
    return own?.[0] ?? this.claims.get(index);
  }

  /** Two columns for one field are no trouble only if they say the same. */
  private onlyOne([first, ...rest]: Column[], body: readonly Row[]): Column | undefined {
    const differs = ({ index }: Column): boolean =>
      body.some(({ cells }) => index in cells && textOf(cells[index]) !== textOf(cells[first.index]));
    const rival = rest.find(differs);
    if (!rival) return first;
    return this.refuseHeader(
      `the columns ${quote(first.title)} and ${quote(rival.title)} mean the same but differ. Remove one, or set the option mapping to ${this.mappingFor(rival, 'ignore')}`,
      'mapping',
    );
  }
}

/** A header that lacks a column may have it under a name that is not known, so that refusal offers the mapping. */
function locateWith<Name extends string>(mapping: Mapping<Name>, bytes: Uint8Array, options: ReadOptions): Located {
  try {
    return locate(bytes, options, UPLOAD_LIMITS, (cells) => mapping.lacks(cells));
  } catch (error) {
    if (!(error instanceof TableError) || !error.faults[0].message.startsWith('the header needs')) throw error;
    const [fault] = error.faults;
    const message = `${fault.message}. The option mapping can say which column is which`;
    throw new TableError([{ ...fault, message, option: 'mapping' }], options.name);
  }
}

/** Refuses a key that an earlier row had. */
export function onceEach(): (key: string, row: Row) => void {
  const seen = new Map<string, number>();
  return (key, row) => {
    const first = seen.get(key);
    if (first !== undefined) throw new BadValue(`${key} is repeated: it is also on row ${first}`);
    seen.set(key, row.number);
  };
}
