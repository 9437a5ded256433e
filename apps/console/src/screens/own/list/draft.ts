import { base64Of, csvOf } from '../../../files/csv';
import type { FileInput, Unit } from '../../../generated/graphql';
import { toTyped } from '../../../ui/dialog';

/** A line as it is typed. The service reads it as it reads a file's, so both get the same checks. */
export interface Row {
  key: number;
  symbol: string;
  side: '' | 'Buy' | 'Sell';
  amount: string;
  /** In percent. */
  least: string;
  /** In basis points. */
  urgency: string;
}

export interface Draft {
  unit: Unit;
  rows: Row[];
}

export interface Trade {
  symbol: string;
  amount: number;
  least?: number | null;
  urgency?: number | null;
}

/** A list to go on from, and what to keep in mind until it is sent. */
export interface Start {
  unit: Unit;
  trades: readonly Trade[];
  /** For the lines that have no terms of their own. */
  flexible?: { least: number; urgency?: number | null } | null;
  unlisted?: 'keep' | 'sell' | null;
  warnings?: string[];
}

export const AMOUNT_HEADERS: Record<Unit, string> = {
  shares: 'Shares',
  notional: 'Dollars',
  weight: 'Weight (%)',
  target_weight: 'Target weight (%)',
};

let keys = 0;

export const blankRow = (): Row => ({ key: keys++, symbol: '', side: '', amount: '', least: '', urgency: '' });

export const isBlank = ({ symbol, amount, least, urgency }: Row): boolean =>
  !(symbol + amount + least + urgency).trim();

const plain = new Intl.NumberFormat('en-US', { useGrouping: false, maximumFractionDigits: 10 });
const textOf = (value: number | null | undefined, scale: number): string =>
  value == null ? '' : plain.format(Number(toTyped(value, scale)));

/** A line's terms are left blank where they are the list's. */
export function rowsOf({ unit, trades, flexible }: Start): Row[] {
  const isTargets = unit === 'target_weight';
  return trades.map(({ symbol, amount, least, urgency }) => ({
    key: keys++,
    symbol,
    side: isTargets ? '' : amount < 0 ? 'Sell' : 'Buy',
    amount: textOf(isTargets ? amount : Math.abs(amount), isTargets || unit === 'weight' ? 100 : 1),
    least: least === flexible?.least ? '' : textOf(least, 100),
    urgency: urgency === flexible?.urgency ? '' : textOf(urgency, 1e4),
  }));
}

/** The rows that are sent. They follow the headers, so the first is row 2 in the service's messages. */
export const filled = ({ rows }: Draft): Row[] => rows.filter((row) => !isBlank(row));

export function fileOf(draft: Draft, withTerms: boolean): FileInput | undefined {
  const { unit } = draft;
  const rows = filled(draft);
  if (rows.length === 0) return undefined;
  const all: [header: string, role: string, field: Exclude<keyof Row, 'key'>, isSent: boolean][] = [
    ['Symbol', 'symbol', 'symbol', true],
    ['Side', 'side', 'side', unit !== 'target_weight'],
    [AMOUNT_HEADERS[unit], unit === 'target_weight' ? 'weight' : unit, 'amount', true],
    ['Must trade (%)', 'least', 'least', withTerms],
    ['Urgency (bp)', 'urgency', 'urgency', withTerms],
  ];
  const columns = all.filter(([, , , isSent]) => isSent);
  const cells = [columns.map(([header]) => header), ...rows.map((row) => columns.map(([, , field]) => row[field]))];
  return {
    filename: 'Your list',
    // With commas, 600 shares beside 100 percent would be queried as one number.
    content: base64Of(csvOf(cells, ';')),
    unit,
    encoding: 'utf-8',
    decimalMark: '.',
    totalRow: 'keep',
    // So that no mapping that was saved for a file with these headers is used.
    mapping: JSON.stringify(Object.fromEntries(columns.map(([header, role]) => [header, role]))),
  };
}
