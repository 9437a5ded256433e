import type { Asset } from '@netround/contract';
import { readMarketData, readNavs, type ReadOptions, readPositions, readTradeList, TableError } from '@netround/tables';
import { readExecutions } from './read-executions';

/** The API's assets always have a position. */
function readAssets(...file: Parameters<typeof readMarketData>): { assets: Asset[]; warnings: string[] } {
  const { assets, warnings } = readMarketData(...file);
  return { assets: assets.map((asset) => ({ ...asset, position: asset.position ?? 0 })), warnings };
}

const readers = { readExecutions, readMarketData: readAssets, readNavs, readPositions, readTradeList };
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
