import { columnMapping, type COLUMN_SCALES } from '@netround/contract';
import { quote, Report } from '../errors';
import { textOf, type Cell, type Row } from '../grid/sheet';
import type { ReadOptions } from '../options';
import { bareColumn, findColumns, qualifiersAmong, type Column, type Qualifier } from './columns';
import type { Layout } from './table';

interface Entry {
  readonly role: string;
  readonly values: ReadonlyMap<string, string>;
  readonly scale?: (typeof COLUMN_SCALES)[number];
}

const SCALING: readonly Qualifier[] = ['percent', 'bps', 'thousands', 'millions', 'billions'];
const BY_PLACE = /^#[1-9]\d*$/;

/** Headers and values match whatever their case and spacing. */
export const folded = (cell: Cell | undefined): string =>
  textOf(cell).normalize().trim().replace(/\s+/g, ' ').toLowerCase();

/** What a mapping calls a column: its header, or its place where the header is blank, long or not the only such. */
export function keyOf(header: readonly Cell[], index: number): string {
  const name = folded(header[index]);
  const alike = header.filter((cell) => folded(cell) === name).length;
  return name && name.length <= 40 && alike === 1 && !BY_PLACE.test(name) ? textOf(header[index]) : `#${index + 1}`;
}

/** Gives the columns of a header their roles: those that the option `mapping` names, and the rest by their headers. */
export class Mapping<Name extends string> {
  private readonly entries: ReadonlyMap<string, Entry>;

  constructor(
    options: ReadOptions,
    private readonly layout: Layout<Name>,
  ) {
    this.entries = entriesOf(options, Object.keys(layout.fields));
  }

  /** What a row lacks to be the header, in words. */
  lacks(cells: readonly Cell[]): string[] {
    const { needs } = this.layout;
    const names = new Set(this.entries.size > 0 ? cells.map(folded) : []);
    const absent = [...this.entries.keys()].filter((key) => !BY_PLACE.test(key) && !names.has(key));
    // A title of one cell must not pass for a header whose columns are all mapped by place.
    const has = (name: Name): boolean =>
      this.find(cells, name).some(({ title }) => title || cells.filter(Boolean).length > 1);
    return [
      ...Object.keys(needs).filter((need) => !needs[need].some(has)),
      ...absent.slice(0, 5).map((key) => `the column ${quote(key)} that the mapping names`),
    ];
  }

  find(header: readonly Cell[], name: Name): Column[] {
    if (this.entries.size === 0) return findColumns(header, this.layout.fields[name]);
    const places = [...this.entries.keys()].filter((key) => BY_PLACE.test(key)).map((key) => Number(key.slice(1)) - 1);
    const mapped = [...new Set([...header.keys(), ...places])].flatMap((index) => {
      const entry = this.entryAt(header, index);
      return entry?.role === name
        ? { ...bareColumn(header, index), qualifiers: qualifiersOf(header[index], entry) }
        : [];
    });
    if (mapped.length > 0) return mapped;
    const unmapped = header.map((cell, index) => (this.speaksFor(header, index) ? '' : cell));
    return findColumns(unmapped, this.layout.fields[name]);
  }

  speaksFor(header: readonly Cell[], index: number): boolean {
    return this.entryAt(header, index) !== undefined;
  }

  /** The rows with their mapped values in place, less those that are to be skipped. */
  apply(header: Row, rows: readonly Row[], width: number, report: Report): readonly Row[] {
    const beyond = [...this.entries.keys()].find((key) => BY_PLACE.test(key) && Number(key.slice(1)) > width);
    if (beyond) {
      report.refuse({
        option: 'mapping',
        message: `the option mapping names ${quote(beyond)}, but there are ${width} columns`,
      });
    }
    const translated = Array.from({ length: width }, (_, index) => ({
      index,
      values: this.entryAt(header.cells, index)?.values,
    })).filter(({ values }) => values?.size);
    if (translated.length === 0) return rows;

    return rows.flatMap((row) => {
      const cells = [...row.cells];
      for (const { index, values } of translated) {
        const value = values?.get(folded(cells[index]));
        if (value === 'skip') {
          report.warn(`skipped for its ${quote(textOf(cells[index]))}, as the mapping says`, row.number);
          return [];
        }
        if (value === undefined) continue;
        while (cells.length < index) cells.push('');
        cells[index] = value;
      }
      return { ...row, cells };
    });
  }

  private entryAt(header: readonly Cell[], index: number): Entry | undefined {
    return this.entries.get(`#${index + 1}`) ?? this.entries.get(folded(header[index]));
  }
}

function qualifiersOf(header: Cell | undefined, { scale }: Entry): Set<Qualifier> {
  const written = [...qualifiersAmong(textOf(header))];
  if (!scale) return new Set(written);
  return new Set([...written.filter((word) => !SCALING.includes(word)), ...(scale === 'ones' ? [] : [scale])]);
}

function entriesOf({ mapping, name }: ReadOptions, roles: readonly string[]): Map<string, Entry> {
  const refuse = (why: string): never =>
    new Report(name).refuse({ option: 'mapping', message: `the option mapping ${why}` });
  const parsed = columnMapping.safeParse(mapping ? jsonIn(mapping) : {});
  if (!parsed.success) {
    return refuse('must be JSON such as {"Held":"ignore","Art":{"role":"side","values":{"V":"sell"}}}');
  }
  return new Map(
    Object.entries(parsed.data).map(([key, given]) => {
      const {
        role,
        values = {},
        scale,
      }: Exclude<typeof given, string> = typeof given === 'string' ? { role: given } : given;
      if (role !== 'ignore' && !roles.includes(role)) {
        refuse(`gives ${quote(key)} the role ${quote(role)}. This kind of file has ${roles.join(', ')} and ignore`);
      }
      const pairs = Object.entries(values).map(([from, to]) => [folded(from), to.trim()] as const);
      return [folded(key), { role, values: new Map(pairs), scale }];
    }),
  );
}

function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
