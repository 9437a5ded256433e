import { quote } from '../errors';
import { oneDay, otherDates } from '../meaning/dates';
import { contraryDirections, isCount, unknownCodes } from '../meaning/direction';
import { ABOUT } from '../meaning/headers';
import { otherInstruments } from '../meaning/instrument';
import { judgeColumn, judgeColumns, raise, refuseHidden } from '../meaning/judge';
import type { Check, Line } from '../meaning/profile';
import { knownStatuses, otherStatuses, TRADED } from '../meaning/status';
import { foreignMarkets, otherUnits } from '../meaning/units';
import { having } from '../meaning/words';
import { squash } from '../table/columns';
import { isAboutCharges } from './charge-columns';
import type { Fills } from './fill-layout';
import type { FillRow } from './fills';

type FillLine = Line & { readonly fill: FillRow & { kind: 'fill' | 'correct' } };

/** Refuses fills of which anything that was not read says that they are other trades, or none. */
export function judgeFills(table: Fills, fills: readonly FillRow[]): void {
  const { columns, options } = table;
  const lines = fills.flatMap((fill, i): FillLine[] =>
    fill.kind === 'cancel'
      ? []
      : [{ fill, row: table.rows[i], amount: (fill.side ?? 'buy') === 'buy' ? fill.quantity : -fill.quantity }],
  );
  const fresh = lines.filter(({ fill }) => fill.kind === 'fill');
  refuseHidden(
    table,
    table.rows.map((row) => ({ row, amount: 0 })),
  );
  refuseReversals(table, fresh);
  judgeColumn(table, columns.status, fresh, knownStatuses(TRADED), partlyFilled(table));
  refuseRunningTotals(table, fresh);

  // An order that has our id may be worked on past its trade date. Nothing else ties a fill of another day to it.
  const { tradeDate = '' } = options;
  const [named, unnamed] = [true, false].map((has) => fresh.filter(({ fill }) => Boolean(fill.orderId) === has));
  judgeColumn(table, columns.date, named, (profile) => oneDay(profile, options, (day) => day >= tradeDate));
  judgeColumn(table, columns.date, unnamed, (profile) => oneDay(profile, options));

  judgeColumns(table, lines, [
    otherInstruments(table),
    unlessCharges(otherUnits('shares')),
    foreignMarkets('always'),
    unlessCharges(otherFigures(table, lines)),
  ]);
  const sided = fresh.every(({ fill }) => fill.side);
  judgeColumns(table, fresh, [
    otherStatuses(TRADED),
    ...(sided ? [contraryDirections('side')] : []),
    ...(unnamed.length > 0 ? [otherDates(options)] : []),
    unknownCodes('side', true),
    ...(/last/i.test(columns.quantity?.title ?? '') ? [] : [constantSum(table, fresh)]),
  ]);
}

/** The unit or the running total of a commission says nothing of the shares. */
const unlessCharges =
  (check: Check): Check =>
  (profile) =>
    isAboutCharges(profile.header) ? undefined : check(profile);

/** Where some sales are negative and others are not, the odd ones may take a sale back. */
function refuseReversals(table: Fills, lines: readonly FillLine[]): void {
  const signs = new Map<string | undefined, boolean>();
  for (const { row, fill } of lines) {
    const negative = Number(table.peek(row, 'quantity', 'count')) < 0;
    if (!signs.has(fill.side)) signs.set(fill.side, negative);
    if (signs.get(fill.side) === negative) continue;
    const fix =
      'If it takes a fill back, give it the Kind cancel and name that fill under "Refers to". If not, give them one sign';
    table.report.add({
      row: row.number,
      column: table.columns.quantity?.title,
      message: `this sale has the opposite sign to those above it. ${fix}`,
    });
  }
}

/** On a row that is an order and no execution, a bare `Quantity` is not what was filled. */
const partlyFilled =
  (table: Fills): Check =>
  ({ values }) => {
    const { quantity, executionId } = table.columns;
    const value = values.find(({ words }) => words.startsWith('part'));
    if (
      !value ||
      !quantity ||
      table.isMapped(quantity) ||
      /fill|exec|last/i.test(`${quantity.title} ${executionId?.title}`)
    )
      return undefined;
    return {
      row: value.row,
      says: `says ${quote(value.text)}, so ${quote(quantity.title)} may be the size of the order, and not of the fill`,
    };
  };

/** What tells a fill's order from the others. */
const orderOf = ({ orderId, symbol, side }: FillRow): string => orderId ?? `${symbol}\n${side}`;

/** An order's `Filled` and `Avg price` are running totals, so a second such row for it would count the first again. */
function refuseRunningTotals(table: Fills, lines: readonly FillLine[]): void {
  const { quantity, price } = table.columns;
  if (!quantity || table.isMapped(quantity) || !/filled/i.test(quantity.title) || !/^av/i.test(price?.title ?? ''))
    return;
  const firsts = new Map<string, string>();
  const again = lines.find(({ fill }) => {
    if (!firsts.has(orderOf(fill))) firsts.set(orderOf(fill), fill.executionId);
    return firsts.get(orderOf(fill)) !== fill.executionId;
  });
  if (again)
    raise(table, quantity, {
      row: again.row,
      role: 'quantity',
      says: 'may be a running total, and an earlier row may be of the same order',
    });
}

const REST = /leaves|remaining|unfilled|open|balance|working|left/;

/** Where the quantity and what is left add up to the same on two rows of an order, the quantity is a running total. */
const constantSum =
  ({ columns: { quantity } }: Fills, lines: readonly FillLine[]): Check =>
  ({ header, numbers }) => {
    if (!numbers || !REST.test(header)) return undefined;
    const earlier = new Map<string, number>();
    const again = lines.find(({ fill }, i) => {
      if (numbers[i] === undefined) return false;
      const key = `${orderOf(fill)}\n${fill.quantity + numbers[i]}`;
      if (!earlier.has(key)) earlier.set(key, fill.quantity);
      return earlier.get(key)! < fill.quantity;
    });
    return again && { row: again.row, says: `shows that ${quote(quantity!.title)} may be a running total` };
  };

const PROGRESS = having('filled executed done complete* cum* leaves remaining unfilled open balance working left');
const EXECUTED = having('fill* exec* done traded deal avg average');

/** Beside a bare `Quantity` or `Price`, which may be the order's, a column that could be the fill's own. */
const otherFigures =
  (table: Fills, lines: readonly FillLine[]): Check =>
  ({ header, numbers, values }) => {
    const { quantity, price } = table.columns;
    if (!numbers || !quantity || !price || /\b(id|ref|no|number|time|date)\b/.test(header)) return undefined;
    const unknown =
      !ABOUT.statistic.test(header) && !ABOUT.label.test(header) && !ABOUT.holding.test(header) && !isCount(numbers);

    const pairs = lines.flatMap(({ fill }, i) =>
      numbers[i] === undefined ? [] : { fill, number: Math.abs(numbers[i]) },
    );
    if (
      /^(qty|quantity|shares)/.test(squash(quantity.title)) &&
      !/fill|exec/.test(squash(quantity.title)) &&
      !table.isMapped(quantity) &&
      !/price|px/.test(header)
    ) {
      const says = `may show that ${quote(quantity.title)} is the size of the order, and not of the fill`;
      const rest = REST.test(header);
      const whole =
        /pct/.test(header) || values.some(({ text }) => text.endsWith('%'))
          ? (number: number): boolean => number === 100 || number === 1
          : undefined;
      if (
        PROGRESS.test(header) &&
        pairs.some(({ fill, number }) => (rest ? number > 0 : whole ? !whole(number) : number < fill.quantity))
      ) {
        return rest || whole ? { says } : { role: 'quantity', says };
      }
      const within = pairs.every(({ fill, number }) => Number.isInteger(number) && number <= fill.quantity);
      if (
        unknown &&
        !rest &&
        !whole &&
        within &&
        pairs.some(({ fill, number }) => number > 2 && number < fill.quantity)
      )
        return { role: 'quantity', says };
    }
    if (
      !/^(price|px|lastprice)/.test(squash(price.title)) ||
      table.isMapped(price) ||
      !(unknown || EXECUTED.test(header))
    )
      return undefined;
    const close = pairs.every(({ fill, number }) => Math.abs(number / Number(fill.price) - 1) < 0.1);
    const differs = pairs.some(({ fill, number }) => number !== Number(fill.price));
    return close && differs && !ABOUT.amount.test(header)
      ? { role: 'price', says: `could be the price of the fill, in place of ${quote(price.title)}` }
      : undefined;
  };
