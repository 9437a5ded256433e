import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type HistoryOptions, type Panel, symbolMatcher, TableError } from '@netround/tables';
import type { Config } from '../config/schema';
import { BacktestError } from '../errors';
import { isParquet, parquetAsCsv } from './parquet';

export interface TableFile {
  readonly path: string;
  /** The name without its extensions. */
  readonly stem: string;
}

const TABLE = /^(.+?)\.(?:csv|tsv|txt|xlsx?|ods|(?:snappy\.|zstd\.|gz\.)?parquet|pq)(?:\.gz)?$/i;
/** Hidden files, a spreadsheet's lock files, and notes. */
const NOT_DATA = /^(?:\.|~\$|(?:readme|licen[cs]e|notes|sources)(?:\.|$)|thumbs\.db$|desktop\.ini$)/i;

/** The tables in a folder, in an order that is the same on every system, and a note of what else is there. */
export async function tablesIn(folder: string): Promise<{ files: TableFile[]; notes: string[] }> {
  const entries = await readdir(folder).catch((error: Error) => {
    throw new BacktestError(`The folder ${folder} cannot be read: ${error.message}`);
  });
  const names = entries.filter((name) => !NOT_DATA.test(name)).sort();
  const files = names.flatMap((name) => {
    const stem = TABLE.exec(name)?.[1];
    return stem === undefined ? [] : { path: join(folder, name), stem };
  });
  const others = names.filter((name) => !TABLE.test(name));
  const note = `Not read in ${folder}: ${someOf(others)}. Only CSV, TSV, Excel, ods and Parquet files are, and no folders.`;
  return { files, notes: others.length > 0 ? [note] : [] };
}

export async function readTable<Table>(
  { path }: TableFile,
  read: (bytes: Uint8Array, options: HistoryOptions) => Table,
  config: Config,
): Promise<Table> {
  const unreadable = (error: Error): never => {
    throw new BacktestError(`${path} cannot be read: ${error.message}`);
  };
  const bytes = await readFile(path).catch(unreadable);
  const converted = isParquet(bytes) ? await parquetAsCsv(bytes).catch(unreadable) : undefined;
  try {
    const ownForm = converted && ({ decimalMark: '.', encoding: undefined, sheet: undefined } as const);
    return read(converted ?? bytes, { ...config.files, ...ownForm, name: path });
  } catch (error) {
    const option = error instanceof TableError && error.faults.find((fault) => fault.option)?.option;
    if (!option) throw error;
    const group = option === 'unit' || option === 'mapping' ? 'flow' : 'files';
    throw new BacktestError(`${(error as Error).message}\nGive the option as --set ${group}.${option}=VALUE.`);
  }
}

/** Refuses the first cell of which `faultOf` has something to say. */
export function checkCells(file: TableFile, panel: Panel, faultOf: (value: number) => string | false): void {
  const { symbols, values, rows } = panel;
  for (let cell = 0; cell < values.length; cell++) {
    const fault = faultOf(values[cell]);
    if (!fault) continue;
    const [row, symbol] = [rows[Math.floor(cell / symbols.length)], symbols[cell % symbols.length]];
    throw new BacktestError(`${file.path}, row ${row} (${symbol}): ${fault}`);
  }
}

/** For each of `dates`, its index in `among`, or −1. */
export function positionsOf(dates: readonly string[], among: readonly string[]): Int32Array {
  const index = new Map(among.map((date, t) => [date, t]));
  return Int32Array.from(dates, (date) => index.get(date) ?? -1);
}

/** One column of a flat table, at the given rows. NaN where the row or the column is −1. */
export function columnAt(values: Float64Array, width: number, column: number, rows: Int32Array): Float64Array {
  const picked = new Float64Array(rows.length).fill(NaN);
  for (let t = 0; t < rows.length && column >= 0; t++) if (rows[t] >= 0) picked[t] = values[rows[t] * width + column];
  return picked;
}

/** Finds the index of a symbol however it is spelled, or −1 unless exactly one fits. */
export function symbolFinder(symbols: readonly string[]): (symbol: string) => number {
  const [match, index] = [symbolMatcher(symbols), new Map(symbols.map((symbol, j) => [symbol, j]))];
  return (written) => {
    const found = match(written);
    return 'symbol' in found ? index.get(found.symbol)! : -1;
  };
}

/** `A, B, C and 4 more`. */
export const someOf = (names: readonly string[]): string =>
  names.slice(0, 3).join(', ') + (names.length > 3 ? ` and ${names.length - 3} more` : '');
