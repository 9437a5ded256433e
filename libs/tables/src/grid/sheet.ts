import type { Report } from '../errors';
import type { ReadOptions, TableLimits } from '../options';

/** A workbook's cell that holds something other than text. `text` is how a date (ISO) or the others are written. */
export type TypedCell =
  | { readonly kind: 'number'; readonly text: string; readonly value: number; readonly format: string }
  | { readonly kind: 'date' | 'boolean' | 'error'; readonly text: string };

export type Cell = string | TypedCell;

export interface Row {
  /** As a spreadsheet numbers it. */
  readonly number: number;
  readonly cells: readonly Cell[];
  readonly hidden?: boolean;
}

/** A sheet of a workbook, or text split at one delimiter. Blank rows are left out. */
export interface Sheet {
  readonly name?: string;
  readonly delimiter?: string;
  /** The first rows, among which the header must be. */
  readonly head: readonly Row[];
  /** Visits every row in turn, so that a large file is never held as cells. */
  scan(visit: (row: Row) => void): void;
}

export const HEAD_ROWS = 100;

/** What every step of reading one file shares. */
export interface Reading {
  readonly options: ReadOptions;
  readonly limits: TableLimits;
  readonly report: Report;
}

export const textOf = (cell: Cell | undefined): string => (typeof cell === 'object' ? cell.text : (cell ?? ''));

export const isBlank = (cells: readonly Cell[]): boolean => cells.every((cell) => cell === '');

/** Direction marks, zero-width spaces and stray byte-order marks, which come along with pasted text. */
const INVISIBLE = /[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g;

export const tidy = (text: string): string => text.replace(INVISIBLE, '').trim();
