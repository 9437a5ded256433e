import { readMarketData, readNavs, type ReadOptions, readPositions, readTradeList, TableError } from '@netround/tables';
import { readExecutions } from './read-executions';

const readers = { readExecutions, readMarketData, readNavs, readPositions, readTradeList };
export type Readers = typeof readers;

export interface Task {
  readonly reader: keyof Readers;
  readonly bytes: Uint8Array;
  readonly options: ReadOptions;
}

/** An error loses its class between threads, so a refusal travels as data. */
export type Outcome = { value: unknown } | { refusal: Pick<TableError, 'message' | 'faults'> };

export default function read({ reader, bytes, options }: Task): Outcome {
  try {
    return { value: readers[reader](bytes, options) };
  } catch (error) {
    if (error instanceof TableError) return { refusal: { message: error.message, faults: error.faults } };
    throw error;
  }
}
