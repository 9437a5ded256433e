import type { Report } from '../reports';

export interface Fault {
  readonly row: number;
  readonly message: string;
}

/** What a message says of one of the rebalance's orders. */
export interface Status {
  readonly row: number;
  readonly sender: string;
  readonly target: string;
  /** The stock, as its order writes it. */
  readonly stock: string;
  /** The sender's own id of the order, or else ours. */
  readonly brokerOrder: string;
  readonly cumQty?: number;
}

/** A fill, correction or cancel, as one FIX session reports it. */
export interface Trade extends Status {
  readonly report: Report;
  readonly isCapture: boolean;
  /** Whether its order is for fewer shares than the rebalance's, as when several brokers share that. */
  readonly isSlice: boolean;
  readonly secondaryId?: string;
}

/** A key for a map. No field's value has a line break. */
export const keyOf = (...parts: unknown[]): string => parts.join('\n');

const MAX_NAMED = 20;

/** `Orders were rejected (2): A, B.` Nothing if there are no names. */
export function listed(what: string, names: readonly string[]): string[] {
  const distinct = [...new Set(names)];
  const shown = distinct.slice(0, MAX_NAMED).join(', ') + (distinct.length > MAX_NAMED ? ' and more' : '');
  return names.length > 0 ? [`${what} (${names.length}): ${shown}.`] : [];
}
