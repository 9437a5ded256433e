import type { FileKind, SavedMapping } from '@netround/contract';
import { isFix } from '@netround/execution';
import {
  type Inspection,
  inspectTable,
  readMarketData,
  readNavs,
  type ReadOptions,
  readPositions,
  readTradeList,
  savedFor,
  TableError,
} from '@netround/tables';
import { readExecutions } from './read-executions';

const readers = {
  list: readTradeList,
  market: readMarketData,
  navs: readNavs,
  positions: readPositions,
  fills: readExecutions,
} satisfies Record<FileKind, unknown>;
export type Readers = typeof readers;

export interface Task {
  readonly action: 'read' | 'inspect';
  readonly kind: FileKind;
  readonly bytes: Uint8Array;
  readonly options: ReadOptions;
  /** The mappings of which one may be for this file. */
  readonly saved: readonly SavedMapping[];
}

/** An error loses its class between threads, so a refusal travels as data. */
export type Outcome = ({ value: unknown } | { refusal: Pick<TableError, 'message' | 'faults'> }) & {
  savedMapping?: string;
};

export default function run({ action, kind, bytes, options, saved }: Task): Outcome {
  let savedMapping: string | undefined;
  try {
    const found = kind === 'fills' && isFix(bytes) ? undefined : savedFor(bytes, kind, options, saved);
    if (found?.mapping === null && action === 'read') throw withheld(options);
    savedMapping = found?.mapping ?? undefined;
    const all = savedMapping === undefined ? options : { ...options, mapping: savedMapping, isMappingSaved: true };
    return { value: action === 'read' ? readers[kind](bytes, all) : inspect(bytes, kind, all), savedMapping };
  } catch (error) {
    if (error instanceof TableError) return { refusal: { message: error.message, faults: error.faults }, savedMapping };
    throw error;
  }
}

function inspect(bytes: Uint8Array, kind: FileKind, options: ReadOptions): Inspection {
  if (kind !== 'fills' || !isFix(bytes)) return inspectTable(bytes, kind, options);
  throw new TableError([{ message: 'a FIX log has no columns. Preview it to see what it would book' }], options.name);
}

/** To read the file without the mapping could give other trades than its sender is used to. */
function withheld({ name }: ReadOptions): TableError {
  const message =
    'a mapping for these headers was saved before this key was issued, so this key may not use it. Save it again, delete it, or set the option mapping';
  return new TableError([{ option: 'mapping', message }], name);
}
