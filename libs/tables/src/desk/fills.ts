import { text } from '@netround/contract';
import { Decimal } from 'decimal.js';
import { quote } from '../errors';
import { textOf, type Row } from '../grid/sheet';
import type { ReadOptions } from '../options';
import { field, squash, SYMBOL } from '../table/columns';
import { Table, type Layout } from '../table/table';
import { readSide, SIDE, type Side } from './side';

interface Execution {
  readonly executionId: string;
  /** A new fill has an order id, or a symbol and a side, or all three. */
  readonly orderId?: string;
  readonly symbol?: string;
  readonly side?: Side;
  readonly row: number;
}

interface Traded {
  /** Whole shares, above zero. */
  readonly quantity: number;
  /** Dollars, as an exact decimal such as `187.255`. */
  readonly price: string;
}

/** `refersTo` is the id of the execution that is corrected or cancelled. */
export type FillRow =
  | (Execution & Traded & { readonly kind: 'fill' })
  | (Execution & Traded & { readonly kind: 'correct'; readonly refersTo: string })
  | (Execution & { readonly kind: 'cancel'; readonly refersTo: string });

/** FIX's names for its tags are headers too. `LastQty` is a fill's own size, so it comes before `Quantity`. */
const fields = {
  executionId: field(['(?:ib)?exec(?:ution)?(?:id|no|number)', 'fillid', 'tradeid', 'id']),
  orderId: field(['clordid|clientorderid', 'order(?:id|no|number)', 'order|orderref']),
  symbol: SYMBOL,
  side: SIDE,
  quantity: field(
    ['last(?:qty|shares)', '(?:fill|filled|exec|executed)(?:qty|quantity|shares)', 'qty|quantity|shares|filled'],
    ['shares'],
  ),
  price: field(['lastpx', '(?:fill|exec|execution|executed|trade)(?:price|px)', 'price|px|lastprice'], ['dollars']),
  kind: field(['kind|exec(?:ution)?type']),
  refersTo: field(['refersto|exec(?:ution)?refid|(?:ref|orig|original)exec(?:ution)?id|refid']),
  corrects: field(['corrects']),
  cancels: field(['cancels']),
};
type Fills = Table<keyof typeof fields>;

const LAYOUT: Layout<keyof typeof fields> = {
  fields,
  needs: {
    'an Execution id column': ['executionId'],
    'an Order id column (or Symbol and Side)': ['orderId', 'symbol'],
    'a Quantity column': ['quantity'],
    'a Price column': ['price'],
  },
  key: 'executionId',
  numbers: ['quantity', 'price'],
  mayBeEmpty: true,
};

/** F, G and H are FIX's ExecType; 1, 2 and 5 are its Side. */
const KINDS: [FillRow['kind'], RegExp][] = [
  ['fill', /^(|f|fill|filled|partial|partialfill|partiallyfilled|trade|new)$/],
  ['correct', /^(g|(trade)?correct|corrected|correction|amend|amended)$/],
  ['cancel', /^(h|(trade)?cancel|cancell?ed|cancellation|bust|busted)$/],
];
const FIX_SIDES = new Map<string, Side>([
  ['1', 'buy'],
  ['2', 'sell'],
  ['5', 'sell_short'],
]);

const idSchema = text(200);
const kindOf = (word: string): FillRow['kind'] | undefined => KINDS.find(([, words]) => words.test(word))?.[0];

/** Executions in the file's order. A repeated id is passed on: whoever books the fills counts it once. */
export function readFills(bytes: Uint8Array, options: ReadOptions = {}): { fills: FillRow[]; warnings: string[] } {
  const table = new Table(bytes, options, LAYOUT);
  return { fills: table.map((row) => fillIn(table, row)), warnings: table.report.warnings };
}

function fillIn(table: Fills, row: Row): FillRow {
  const execution = executionIn(table, row);
  const { kind, refersTo } = referenceIn(table, row);
  if (kind === 'fill') {
    if (refersTo) table.bad('refersTo', `the row refers to ${refersTo}, so its Kind must be correct or cancel`);
    if (!execution.orderId && !(execution.symbol && execution.side)) {
      table.bad('orderId', 'a fill needs an order id, or a symbol and a side');
    }
    return { kind, ...execution, ...tradedIn(table, row, execution.side) };
  }
  if (!refersTo) return table.bad('refersTo', `to ${kind} an execution, give its id in a column "Refers to"`);
  if (kind === 'cancel') return { kind, ...execution, refersTo };
  return { kind, ...execution, refersTo, ...tradedIn(table, row, execution.side) };
}

function executionIn(table: Fills, row: Row): Execution {
  const executionId = idIn(table, row, 'executionId') ?? table.bad('executionId', 'the execution id is missing');
  const orderId = idIn(table, row, 'orderId');
  const symbol = table.text(row, 'symbol') && table.symbol(row);
  const side = table.read(row, 'side', (cell) => FIX_SIDES.get(textOf(cell)) ?? readSide(cell));
  return {
    executionId,
    ...(orderId && { orderId }),
    ...(symbol && { symbol }),
    ...(side && { side }),
    row: row.number,
  };
}

function idIn(table: Fills, row: Row, name: keyof typeof fields): string | undefined {
  const id = table.text(row, name);
  if (id && !idSchema.safeParse(id).success) table.bad(name, `${quote(id)} must be one line of up to 200 characters`);
  return id;
}

/** From `Kind` and `Refers to`, or as JSON has it, from `corrects` or `cancels`. */
function referenceIn(table: Fills, row: Row): { kind: FillRow['kind']; refersTo?: string } {
  const [corrects, cancels] = [idIn(table, row, 'corrects'), idIn(table, row, 'cancels')];
  if (corrects && cancels) table.bad('cancels', 'a row cannot both correct and cancel');
  if (corrects) return { kind: 'correct', refersTo: corrects };
  if (cancels) return { kind: 'cancel', refersTo: cancels };
  return { kind: kindIn(table, row), refersTo: idIn(table, row, 'refersTo') };
}

function kindIn(table: Fills, row: Row): FillRow['kind'] {
  const cell = table.cell(row, 'kind');
  const kind = kindOf(squash(cell)) ?? table.bad('kind', `${quote(textOf(cell))} is not fill, correct or cancel`);
  if (squash(cell) === 'new' && squash(table.columns.kind?.title) !== 'kind') {
    table.bad('kind', 'New acknowledges an order, and is no trade. Remove the row');
  }
  if (kind !== 'fill' || table.columns.kind) return kind;

  // A cancellation or a rejection noted under another header, such as Status, must not be booked as a fill.
  for (const { index, title } of table.others) {
    const word = squash(row.cells[index]);
    if (/^(rejected|expired)$/.test(word)) table.bad('kind', `${quote(title)} says ${word}. Remove the row`);
    if (word.length > 1 && (kindOf(word) ?? 'fill') !== 'fill') {
      table.bad(
        'kind',
        `${quote(title)} says ${word}. Remove the row, or call that column Kind and add a column "Refers to"`,
      );
    }
  }
  return kind;
}

function tradedIn(table: Fills, row: Row, side: Side | undefined): Traded {
  const shares = table.number(row, 'quantity', 'count') ?? table.bad('quantity', 'the quantity is missing');
  if (shares < 0 && (side ?? 'buy') === 'buy')
    table.bad('quantity', `${shares} is negative, but the row has no side of Sell`);
  if (!Number.isSafeInteger(shares) || shares === 0)
    table.bad('quantity', `${shares} is not a whole number of shares above zero`);

  const price = table.figure(row, 'price') ?? table.bad('price', 'the price is missing');
  const dollars = table.number(row, 'price', 'dollars') ?? NaN;
  if (!(dollars > 0)) table.bad('price', `the price ${dollars} is not above zero`);
  return { quantity: Math.abs(shares), price: new Decimal(`${price.digits}e${price.exponent}`).toFixed() };
}
