import { type ColumnReading, MAX_FILLS } from '@netround/contract';
import { type FixOptions, isFix, readExecutionReports, type Report, type StatedTotal } from '@netround/execution';
import { type FillRow, readFills, type ReadOptions, TableError } from '@netround/tables';

export interface Batch {
  /** A report from a file has the row that it came from. */
  readonly fills: readonly (Report & { readonly row?: number })[];
  readonly warnings?: readonly string[];
  /** What each column of a table was read as. */
  readonly columns?: ColumnReading[];
  /** What a FIX log says has been filled in all. */
  readonly stated?: readonly StatedTotal[];
}

/** Fills as a FIX log, CSV or xlsx. The bytes decide which, whatever the file is called. */
export function readExecutions(bytes: Uint8Array, options: ReadOptions & FixOptions = {}): Batch {
  const batch = isFix(bytes) ? fromFix(bytes, options) : fromTable(bytes, options);
  if (batch.fills.length <= MAX_FILLS) return batch;
  const message = `the file has ${batch.fills.length} executions. Send at most ${MAX_FILLS} at a time`;
  throw new TableError([{ message }], options.name);
}

function fromFix(bytes: Uint8Array, { name, released, account }: ReadOptions & FixOptions): Batch {
  const { faults, ...batch } = readExecutionReports(bytes, { released, account });
  const named = faults.map((fault) => ({ ...fault, option: /the option (account)$/.exec(fault.message)?.[1] }));
  if (faults.length > 0) throw new TableError(named, name);
  return batch;
}

function fromTable(bytes: Uint8Array, options: ReadOptions & FixOptions): Batch {
  const { fills, ...reading } = readFills(bytes, { tradeDate: options.released?.tradeDate, ...options });
  return { ...reading, fills: fills.map(reportOf) };
}

const reportOf = (row: FillRow): Batch['fills'][number] => ({
  ...row,
  corrects: row.kind === 'correct' ? row.refersTo : undefined,
  cancels: row.kind === 'cancel' ? row.refersTo : undefined,
});
