import { textOf, type Cell, type Row } from '../grid/sheet';
import type { Column } from '../table/columns';
import { readingsOf, valueOf } from '../values/numbers';
import { isGap } from '../values/text';
import { plainWords } from './words';

/** A row that is about to be acted on, with its amount: negative for a sale or a short position. */
export interface Line {
  readonly row: Row;
  readonly amount: number;
}

/** One of the distinct things that a column says, with the first rows that say it. */
export interface Value {
  readonly text: string;
  /** As `plainWords` gives them. */
  readonly words: string;
  readonly row: Row;
  positive?: Row;
  negative?: Row;
}

/** What a column holds on the lines. */
export interface Profile {
  readonly column: Column;
  /** As `plainWords` gives it. */
  readonly header: string;
  readonly values: readonly Value[];
  readonly lines: number;
  readonly gaps: number;
  /** One for each line, where most of the column's cells are numbers. */
  readonly numbers?: readonly (number | undefined)[];
}

/** A column of numbers with more distinct ones than this is no column of codes, so the rest need not be kept. */
const MAX_CODES = 8;

export function profileOf(column: Column, lines: readonly Line[]): Profile {
  const values = new Map<string, Value>();
  let [gaps, numeric] = [0, 0];
  const numbers = lines.map(({ row, amount }) => {
    const cell = row.cells[column.index];
    const text = textOf(cell);
    // A dash is a gap among numbers, but it may also be the sign of a sale.
    if (isGap(cell)) gaps++;
    if (text === '' || (isGap(cell) && text !== '-')) return undefined;
    const number = numberIn(cell);
    if (number !== undefined) numeric++;
    if (number !== undefined && values.size > MAX_CODES) return number;
    const value = values.get(text) ?? { text, words: plainWords(text), row };
    values.set(text, value);
    value[amount < 0 ? 'negative' : 'positive'] ??= row;
    return number;
  });
  const signs = values.has('+') || (values.size === 1 && lines.some(({ row }) => !row.cells[column.index]));
  const distinct = [...values.values()].filter(({ text }) => text !== '-' || signs);
  const isNumeric = numeric > 0 && 2 * numeric >= lines.length - gaps;
  return {
    column,
    header: plainWords(column.title),
    values: distinct,
    lines: lines.length,
    gaps,
    numbers: isNumeric ? numbers : undefined,
  };
}

function numberIn(cell: Cell): number | undefined {
  if (typeof cell !== 'string') return cell.kind === 'number' ? cell.value : undefined;
  if (/^-?\d{1,15}(\.\d{1,20})?$/.test(cell)) return Number(cell);
  if (!/\d/.test(cell) || /^(?!us)[a-z]/i.test(cell)) return undefined;
  const { '.': point, ',': comma } = readingsOf(cell);
  const figure = point ?? comma;
  return figure && valueOf(figure, figure.unit === 'percent' ? -2 : 0);
}

/** Why a column cannot be passed over. */
export interface Doubt {
  /** Follows the column's name in a sentence. */
  readonly says: string;
  readonly row?: Row;
  /** What the mapping would call the column, if it does matter. */
  readonly role?: string | object;
  /** The file is read all the same, with a warning. */
  readonly mild?: boolean;
}

export type Check = (profile: Profile) => Doubt | undefined;

/** The mapping that leaves out the rows that have a value. */
export const skipping = (text: string): object => ({ role: 'ignore', values: { [text.slice(0, 80)]: 'skip' } });
