import { COLUMN_ROLES, type ColumnReading, type FileKind } from '@netround/contract';
import { excerpt, TableError, type TableFault } from '../errors';
import { textOf, type Row } from '../grid/sheet';
import { UPLOAD_LIMITS, type ReadOptions } from '../options';
import { likeliestHeader, scanBody } from '../table/locate';
import { keyOf, Mapping } from '../table/mapping';
import type { Layout } from '../table/table';
import { FILLS_LAYOUT } from './fill-layout';
import { readFills } from './fills';
import { readMarketData, type MarketDataOptions } from './market-data';
import { MARKET_LAYOUT } from './market-layout';
import { NAV_LAYOUT, readNavs } from './navs';
import { POSITIONS_LAYOUT, readPositions } from './positions';
import { headersKey } from './saved-mappings';
import { LIST_LAYOUT } from './trade-layout';
import { readTradeList, type TradeListOptions } from './trade-list';

export interface InspectedColumn extends ColumnReading {
  /** What to call it in a mapping. */
  readonly key: string;
  /** All that it holds, with `''` for an empty cell, if that is few things. */
  readonly values?: string[];
}

export interface Inspection {
  /** The same for every file of this kind that has these headers in this order. */
  readonly key: string;
  /** A workbook's visible sheets, and the one that is shown. */
  readonly sheets: string[];
  readonly sheet?: string;
  readonly headerRow: number;
  readonly columns: InspectedColumn[];
  /** The first rows as written, with a cell for each of `columns`. */
  readonly rows: { readonly row: number; readonly cells: string[] }[];
  /** What a mapping may call a column of this kind of file. */
  readonly roles: string[];
  /** Why the file is refused with these options. There are none if it is read. */
  readonly faults: readonly TableFault[];
  readonly warnings: string[];
}

type Reader = (bytes: Uint8Array, options: ReadOptions) => { columns: ColumnReading[]; warnings: string[] };

const KINDS: Record<FileKind, [Layout<string>, Reader]> = {
  list: [LIST_LAYOUT, readTradeList],
  positions: [POSITIONS_LAYOUT, readPositions],
  navs: [NAV_LAYOUT, readNavs],
  fills: [FILLS_LAYOUT, readFills],
  market: [MARKET_LAYOUT, readMarketData],
};

const FIRST_ROWS = 10;
const FEW_VALUES = 12;

/** What a person needs to map a file's columns, whether or not it is refused. Throws only if it has no rows to show. */
export function inspectTable(
  bytes: Uint8Array,
  kind: FileKind,
  options: TradeListOptions & MarketDataOptions = {},
): Inspection {
  const [layout, read] = KINDS[kind];
  const mapping = new Mapping(options, layout);
  const located = likeliestHeader(bytes, options, UPLOAD_LIMITS, (cells) => mapping.lacks(cells));
  const header = located.header.cells;

  const first: Row[] = [];
  const distinct: Set<string>[] = header.map(() => new Set());
  scanBody(located, (row) => {
    while (distinct.length < row.cells.length) distinct.push(new Set(first.length > 0 ? [''] : []));
    if (first.length < FIRST_ROWS) first.push(row);
    for (const [i, values] of distinct.entries())
      if (values.size <= FEW_VALUES) values.add(excerpt(textOf(row.cells[i]), 80));
  });

  const { columns: readings, warnings = [], faults = [] } = outcomeOf(() => read(bytes, options));
  const guessed = new Map(
    Object.keys(layout.fields)
      .toReversed()
      .flatMap((role) => mapping.find(header, role).map(({ index }) => [index, role] as const)),
  );
  const columns = distinct.flatMap((values, index): InspectedColumn[] => {
    if (!header[index] && ![...values].some(Boolean)) return [];
    const guess = guessed.get(index) ?? (mapping.speaksFor(header, index) ? 'ignored' : 'unused');
    const readAs = readings?.find(({ column }) => column === index + 1)?.readAs ?? guess;
    const few = values.size <= FEW_VALUES && { values: [...values] };
    return [{ column: index + 1, header: excerpt(textOf(header[index])), key: keyOf(header, index), readAs, ...few }];
  });
  return {
    key: headersKey(kind, header),
    sheets: [...located.sheets],
    sheet: located.sheet.name,
    headerRow: located.header.number,
    columns,
    rows: first.map(({ number, cells }) => ({
      row: number,
      cells: columns.map(({ column }) => excerpt(textOf(cells[column - 1]), 80)),
    })),
    roles: [...COLUMN_ROLES[kind], 'ignore'],
    faults,
    warnings,
  };
}

/** Throws if the option `mapping` could fit no file of this kind. */
export function checkMapping(kind: FileKind, mapping: string): void {
  new Mapping({ mapping }, KINDS[kind][0]);
}

function outcomeOf(read: () => ReturnType<Reader>): Partial<ReturnType<Reader> & Pick<TableError, 'faults'>> {
  try {
    return read();
  } catch (error) {
    if (error instanceof TableError) return { faults: error.faults };
    throw error;
  }
}
