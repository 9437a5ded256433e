import { quote } from '../errors';
import type { Row } from '../grid/sheet';
import { oneDay, otherDates } from '../meaning/dates';
import { contraryDirections, directedBy, hintsOfSales } from '../meaning/direction';
import { otherInstruments } from '../meaning/instrument';
import { judgeColumn, judgeColumns, refuseHidden } from '../meaning/judge';
import type { Check } from '../meaning/profile';
import { knownStatuses, otherStatuses, TO_TRADE } from '../meaning/status';
import { refuseStopInTitle, warnOfDayInTitle } from '../meaning/titles';
import { foreignMarkets, otherUnits } from '../meaning/units';
import { onceEach, Table } from '../table/table';
import { holdsSides, isPositionSide } from './side';
import { TARGET_LAYOUT } from './trade-layout';
import type { TradeList, TradeListOptions } from './trade-list';
import { chooseTerms, termsIn } from './trade-terms';
import type { TradeField } from './trade-unit';
import { refuseBarePercent, warnOfBareWeights } from './trade-warnings';

/** A header that could as well be over trades, or over what is held. */
export const BARE_WEIGHT = /^[^a-z]*(weights?|wt|wgt)\b/i;
const WANTED = /\b(target|tgt|model|desired|new|proposed|goal|ideal|final|after|post|next)\b/;
const NO_WEIGHT = /\b(price|px|date|return|shares|qty|quantity)\b/;

/** Targets in percent that hold no more of NAV than this in all were probably written as fractions. */
const NEXT_TO_NOTHING = 0.025;

/** The holdings that a manager wants, as weights. A symbol has one row: two would be two accounts, or two opinions. */
export function readTargetList(bytes: Uint8Array, options: TradeListOptions): TradeList {
  const table = new Table(bytes, options, TARGET_LAYOUT);
  chooseTerms(table, options);
  const once = onceEach();
  const lines = table.map((row) => {
    const symbol = table.symbol(row);
    once(symbol, row);
    const amount =
      table.number(row, 'weight', 'ratio') ??
      table.bad('weight', 'the target is missing. Write 0 to close the position, or take the row out to keep it');
    refuseBarePercent(table, row, 'weight', amount);
    return { symbol, amount, row, ...termsIn(table, row) };
  });

  // A target of 0 is a sale, so its row counts as much as any other.
  const directed = directedBy(false, lines);
  refuseHidden(table, lines);
  refuseStopInTitle(table, 'weight');
  warnOfDayInTitle(table);
  judgeColumn(table, table.columns.date, lines, (profile) => oneDay(profile, options));
  judgeColumn(table, table.columns.status, lines, knownStatuses(TO_TRADE));
  judgeColumns(table, lines, [
    rivalsOfBareWeight(table),
    contraryDirections(directed),
    hintsOfSales(directed),
    otherInstruments(table),
    otherUnits(lines.some(({ row }) => !table.isBare(row, 'weight')) ? 'percent' : 'weight'),
    foreignMarkets('mixed'),
    otherStatuses(TO_TRADE),
    otherDates(options, { mayBeWritten: true }),
  ]);
  warnOfBareWeights(table, 'weight', 'targets');
  const gross = lines.reduce((sum, { amount }) => sum + Math.abs(amount), 0);
  if (gross > 0 && gross <= NEXT_TO_NOTHING && lines.every((line) => isSmallPercent(table, line))) {
    const held = Number((100 * gross).toPrecision(3));
    table.report.warn(`the targets are read as percentages, and hold only ${held}% of NAV. If 0.05 means 5%, write 5`);
  }
  const trades = lines.map(({ row, ...line }) => ({ ...line, row: row.number }));
  return { unit: 'target_weight', trades, columns: table.readings(), warnings: table.report.warnings };
}

/** Under 1%, by its header's unit alone. */
const isSmallPercent = (table: Table<TradeField>, { row, amount }: { row: Row; amount: number }): boolean =>
  Math.abs(amount) < 0.01 && !table.isBare(row, 'weight') && !/[%a-z]/i.test(table.written(row, 'weight') ?? '');

/** Beside buys and sells a bare weight is a trade, and beside another wanted weight it is what is held. */
const rivalsOfBareWeight =
  (table: Table<TradeField>): Check =>
  ({ column, header, numbers }) => {
    const weight = table.columns.weight!;
    if (table.isMapped(weight) || !BARE_WEIGHT.test(weight.title)) return undefined;
    if (numbers && WANTED.test(header) && !NO_WEIGHT.test(header))
      return { says: `could be the target, in place of ${quote(weight.title)}`, role: 'weight' };
    return !numbers && holdsSides(table, column) && !isPositionSide(table, column)
      ? { says: `has buys or sells, so ${quote(weight.title)} may be trades and not targets` }
      : undefined;
  };
