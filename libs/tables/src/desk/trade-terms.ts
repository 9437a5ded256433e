import { quote } from '../errors';
import type { Row } from '../grid/sheet';
import { raise } from '../meaning/judge';
import { plainWords } from '../meaning/words';
import type { Table } from '../table/table';
import { isGap } from '../values/text';
import type { TradeField } from './trade-unit';

/** A line's flexibility, as fractions. A blank cell leaves it to the list's. */
export interface LineTerms {
  readonly least?: number;
  readonly urgency?: number;
}

/** What the sender says of the whole list. */
export interface ListTerms {
  readonly least?: number;
  readonly final?: boolean;
}

/** No urgency is this large a share of its trade. */
const MOST_URGENT = 0.1;
/** Under 1% of a line, or one basis point, is a fraction that was written under a header in those units. */
const SMALLEST = { least: 0.01, urgency: 1e-4 };

const LIKE_LEAST = /^(must|min|minimum|required|mandatory|floor)\b(?!.*\b(price|px|limit|lot)\b)/;

/**
 * A list is flexible if its sender says so, or it has a column of shares that must trade and is not final. In any other
 * list, `Must trade` and `Urgency` are unknown columns, which may well hold a yes or a rank.
 */
export function chooseTerms(table: Table<TradeField>, { least, final }: ListTerms): void {
  const { columns } = table;
  if (least !== undefined) return columns.least ? undefined : doubtOtherLeasts(table);
  const given = table.rows.filter((row) => !isGap(table.cell(row, 'least')));
  const isRead = table.isMapped(columns.least) || given.some((row) => table.peek(row, 'least', 'any') !== undefined);
  if (isRead && !final) return;
  if (isRead)
    table.report.warn(
      `the list is sent as final, so ${quote(columns.least!.title)} is not used, and every line trades whole`,
    );
  // Numbers that were understood are no rival to the amounts.
  if (isRead) for (const name of ['least', 'urgency'] as const) if (columns[name]) table.claim(columns[name], name);
  [columns.least, columns.urgency] = [undefined, undefined];
}

/** Passed over, such a column would leave a line that must trade to the list's terms. */
function doubtOtherLeasts(table: Table<TradeField>): void {
  for (const column of table.others) {
    if (!LIKE_LEAST.test(plainWords(column.title)) || table.rows.every(({ cells }) => isGap(cells[column.index])))
      continue;
    raise(table, column, {
      says: 'may say how much must trade, which is read only as a share of the line',
      role: 'least',
    });
  }
}

export function termsIn(table: Table<TradeField>, row: Row): LineTerms {
  const least = table.number(row, 'least', 'ratio');
  if (least !== undefined && !(least >= 0 && least <= 1))
    table.bad(
      'least',
      `${table.written(row, 'least')} is no share of the line. Write from 0% to 100%, with the % sign`,
    );

  if (least && least < SMALLEST.least)
    table.bad('least', `${table.written(row, 'least')} is read as under 1% of the line. Write 50% for a half, or 0`);

  // Where the unit is given, a number that cannot be read says why.
  const hasFigure = !table.isBare(row, 'urgency') && /^\d/.test(table.written(row, 'urgency') ?? '');
  const urgency = hasFigure ? table.number(row, 'urgency', 'ratio') : table.peek(row, 'urgency', 'ratio');
  const isClear = urgency !== undefined && !table.isBare(row, 'urgency') && urgency >= 0 && urgency <= MOST_URGENT;
  if (!isClear && !isGap(table.cell(row, 'urgency'))) {
    const fix =
      'Give basis points from 0 to 1,000 under the header "Urgency (bp)", or ignore the column in the option mapping';
    table.bad(
      'urgency',
      `${quote(table.written(row, 'urgency') ?? '')} does not say what a day's delay is worth. ${fix}`,
      'mapping',
    );
  }
  if (urgency && urgency < SMALLEST.urgency)
    table.bad(
      'urgency',
      `${table.written(row, 'urgency')} is read as under one basis point. Write 20 bp for 0.2%, or 0`,
    );
  return { ...(least !== undefined && { least }), ...(urgency !== undefined && { urgency }) };
}

/** Rows of one symbol are summed, so they must agree on their terms. */
export function refuseOtherTerms(table: Table<TradeField>): (symbol: string, terms: LineTerms, row: Row) => void {
  const seen = new Map<string, LineTerms & { row: number }>();
  return (symbol, terms, row) => {
    const first = seen.get(symbol) ?? { ...terms, row: row.number };
    seen.set(symbol, first);
    for (const name of ['least', 'urgency'] as const)
      if (first[name] !== terms[name])
        table.bad(name, `${symbol} is on row ${first.row} too, on other terms. Make them one row`);
  };
}
