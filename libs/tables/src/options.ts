export interface TableLimits {
  /** The file as given. */
  readonly bytes: number;
  /** A gzip file or a workbook once unpacked. */
  readonly unpackedBytes: number;
  /** Rows that are not blank. */
  readonly rows: number;
  readonly columns: number;
  /** Rows times columns. */
  readonly cells: number;
}

const MB = 1024 * 1024;

/** For what a desk or a manager sends: trade lists, market data, NAVs, positions, fills and sectors. */
export const UPLOAD_LIMITS: TableLimits = {
  bytes: 10 * MB,
  unpackedBytes: 32 * MB,
  rows: 100_000,
  columns: 256,
  cells: 2_000_000,
};

/** For a backtest's panels, histories and rates. */
export const SERIES_LIMITS: TableLimits = {
  bytes: 500 * MB,
  unpackedBytes: 500 * MB,
  rows: 100_000,
  columns: 16_384,
  cells: 60_000_000,
};

export type DecimalMark = '.' | ',';
export type DateOrder = 'mdy' | 'dmy';

/** All optional. Each but `name` and `limits` settles something that a file can leave open. */
export interface ReadOptions {
  /** What messages call the file. */
  readonly name?: string;
  /** Of text that has no byte-order mark, such as `windows-1250`. */
  readonly encoding?: string;
  /** The name of a workbook's sheet. */
  readonly sheet?: string;
  readonly decimalMark?: DecimalMark;
  readonly dateOrder?: DateOrder;
  /** Whether a last row called `Total` is a total (`skip`) or has that for its symbol (`keep`). */
  readonly totalRow?: 'skip' | 'keep';
  /** Whether the rows that a workbook hides count. Without it, a trade or a fill in such a row is refused. */
  readonly hiddenRows?: 'skip' | 'keep';
  /** JSON that says what columns and their values mean, as the contract's `columnMapping` describes. */
  readonly mapping?: string;
  /** The mapping was saved for these headers, by someone who had not seen this file's titles. */
  readonly isMappingSaved?: boolean;
  /** The day, as YYYY-MM-DD, that a file is for. Trades and fills of another day are refused. */
  readonly tradeDate?: string;
  /** The symbols that may be meant. A last row that has one of them is never skipped as a total. */
  readonly knownSymbols?: ReadonlySet<string>;
  readonly limits?: Partial<TableLimits>;
}
