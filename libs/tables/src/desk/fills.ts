import type { ColumnReading } from '@netround/contract';
import { Decimal } from 'decimal.js';
import { textOf, type Row } from '../grid/sheet';
import type { ReadOptions } from '../options';
import { Table } from '../table/table';
import { readCharges, type Charges } from './fill-charges';
import { chooseFillColumns } from './fill-columns';
import { judgeFills } from './fill-doubts';
import { FILL_NEEDS, FILLS_LAYOUT, type Fills } from './fill-layout';
import { CANCEL_MARK, idIn, referenceReader, type Reference } from './fill-references';
import { readSide, type Side } from './side';

interface Execution {
  readonly executionId: string;
  /** A new fill has an order id, or a symbol and a side, or all three. */
  readonly orderId?: string;
  readonly symbol?: string;
  readonly side?: Side;
  readonly row: number;
}

interface Traded extends Charges {
  /** Whole shares, above zero. */
  readonly quantity: number;
  /** Dollars, as an exact decimal such as `187.255`. */
  readonly price: string;
}

/**
 * `refersTo` is the id of the execution that is corrected or cancelled. An `inferred` correction is one by its id
 * alone, and is a plain fill if what it refers to was never booked.
 */
export type FillRow =
  | (Execution & Traded & { readonly kind: 'fill' })
  | (Execution & Traded & { readonly kind: 'correct'; readonly refersTo: string; readonly inferred?: true })
  | (Execution & { readonly kind: 'cancel'; readonly refersTo: string });

/** FIX's Side. */
const FIX_SIDES = new Map<string, Side>([
  ['1', 'buy'],
  ['2', 'sell'],
  ['5', 'sell_short'],
]);

/** Executions in the file's order. A repeated id is passed on: whoever books the fills counts it once. */
export function readFills(
  bytes: Uint8Array,
  options: ReadOptions = {},
): { fills: FillRow[]; columns: ColumnReading[]; warnings: string[] } {
  const table = new Table(bytes, options, FILLS_LAYOUT);
  chooseFillColumns(table);
  const referenceIn = referenceReader(table);
  const fills = withCharges(
    table,
    table.map((row) => fillIn(table, row, referenceIn(row))),
  );
  judgeFills(table, fills);
  if (table.rows.length === 0) table.report.warn('the file has no fills');
  return { fills, columns: table.readings(), warnings: table.report.warnings };
}

function withCharges(table: Fills, fills: readonly FillRow[]): FillRow[] {
  const trades = fills.flatMap((fill, i) =>
    fill.kind === 'cancel' ? [] : { row: table.rows[i], quantity: fill.quantity, price: fill.price },
  );
  const charges = readCharges(table, trades).values();
  return fills.map((fill) => (fill.kind === 'cancel' ? fill : { ...fill, ...charges.next().value }));
}

/** A header that can refer to other executions was let in without these, so the first row that needs one asks for it. */
function need(table: Fills, row: Row, what: keyof typeof FILL_NEEDS): void {
  const [words, names] = FILL_NEEDS[what];
  if (names.some((name) => table.columns[name])) return;
  const fix = 'The option mapping can say which column is which';
  table.refuseHeader(`the header needs ${words} for row ${row.number}. ${fix}`, 'mapping');
}

function fillIn(table: Fills, row: Row, { kind, executionId, refersTo, inferred }: Reference): FillRow {
  const execution = executionIn(table, row, executionId);
  if (kind === 'fill') {
    if (refersTo) table.bad('refersTo', `the row refers to ${refersTo}, so its Kind must be correct or cancel`);
    need(table, row, 'order');
    if (!execution.orderId && !(execution.symbol && execution.side)) {
      table.bad('orderId', 'a fill needs an order id, or a symbol and a side');
    }
    return { kind, ...execution, ...tradedIn(table, row, execution.side) };
  }
  if (!refersTo) return table.bad('refersTo', `to ${kind} an execution, give its id in a column "Refers to"`);
  if (kind === 'cancel') return { kind, ...execution, refersTo };
  return { kind, ...execution, refersTo, ...(inferred && { inferred }), ...tradedIn(table, row, execution.side) };
}

function executionIn(table: Fills, row: Row, executionId: string): Execution {
  const orderId = idIn(table, row, 'orderId');
  const symbol = table.text(row, 'symbol') && table.symbol(row);
  const side = table.read(
    row,
    'side',
    (cell) => FIX_SIDES.get(textOf(cell)) ?? readSide(textOf(cell).replace(CANCEL_MARK, '')),
  );
  return {
    executionId,
    ...(orderId && { orderId }),
    ...(symbol && { symbol }),
    ...(side && { side }),
    row: row.number,
  };
}

function tradedIn(table: Fills, row: Row, side: Side | undefined): Traded {
  need(table, row, 'quantity');
  need(table, row, 'price');
  const shares = table.number(row, 'quantity', 'count') ?? table.bad('quantity', 'the quantity is missing');
  if (shares < 0 && (side ?? 'buy') === 'buy')
    table.bad('quantity', `${shares} is negative, but the row has no side of Sell`);
  if (!Number.isSafeInteger(shares) || shares === 0)
    table.bad('quantity', `${shares} is not a whole number of shares above zero`);

  const price = table.figure(row, 'price') ?? table.bad('price', 'the price is missing');
  const dollars = table.number(row, 'price', 'dollars') ?? NaN;
  if (!(dollars > 0)) table.bad('price', `the price ${dollars} is not above zero`);
  // The digits as written keep what a double would lose, unless a scale in the mapping has changed the value.
  const written = new Decimal(`${price.digits}e${price.exponent}`);
  return {
    quantity: Math.abs(shares),
    price: (written.toNumber() === dollars ? written : new Decimal(dollars)).toFixed(),
  };
}
