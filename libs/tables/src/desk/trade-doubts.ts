import { quote } from '../errors';
import { textOf } from '../grid/sheet';
import { sidedAccounts, totalsOfRows } from '../meaning/accounts';
import { oneDay, otherDates } from '../meaning/dates';
import { contraryDirections, directedBy, hintsOfSales, isFreeText, unknownCodes } from '../meaning/direction';
import { otherInstruments } from '../meaning/instrument';
import { judgeColumn, judgeColumns, nameOf, raise, refuseHidden } from '../meaning/judge';
import type { Check, Line } from '../meaning/profile';
import { knownStatuses, otherStatuses, TO_TRADE } from '../meaning/status';
import {
  refuseHoldingsInTitle,
  refuseSalesInTitle,
  refuseSavedDirection,
  refuseScaleInTitle,
  refuseStopInTitle,
  warnOfDayInTitle,
} from '../meaning/titles';
import { foreignMarkets, otherUnits } from '../meaning/units';
import { IS_YES } from '../meaning/words';
import { findColumns } from '../table/columns';
import type { Table } from '../table/table';
import { hasSides, isPositionSide, readSide } from './side';
import { LIST_LAYOUT } from './trade-layout';
import { otherAmounts, type Traded } from './trade-rivals';
import type { TradeField } from './trade-unit';

/** Refuses a list in which anything that was not read could change a trade. A history may span several days. */
export function judgeTrades(table: Table<TradeField>, all: readonly Line[], traded: Traded, isHistory = false): void {
  const { columns, options } = table;
  const { used, unit } = traded;
  const lines = all.filter(({ amount }) => amount !== 0);
  const directed = directedBy(hasSides(table) || used.length > 1, lines);
  const rivals = otherAmounts(table, all, traded, directed);
  for (const name of ['shares', 'notional', 'weight', 'amount'] as const)
    if (!used.includes(name)) columns[name] = undefined;

  refuseHidden(table, lines);
  judgePositionSides(table, lines, used[0]);
  if (directed !== 'side') refuseHoldingsInTitle(table, used[0]);
  if (directed === 'nothing' && lines.length > 0) refuseSalesInTitle(table, used[0], 'sell');
  judgeOneWay(table);
  refuseStopInTitle(table, used[0]);
  warnOfDayInTitle(table);
  if (unit !== 'weight')
    for (const name of used) refuseScaleInTitle(table, name, unit === 'shares' ? 'shares' : 'dollars');
  if (!isHistory) judgeColumn(table, columns.date, lines, (profile) => oneDay(profile, options));
  judgeColumn(table, columns.status, lines, knownStatuses(TO_TRADE));

  const inPercent = unit === 'weight' && lines.some(({ row }) => !table.isBare(row, used[0]));
  judgeColumns(table, lines, [
    contraryDirections(directed),
    hintsOfSales(directed),
    otherInstruments(table),
    otherUnits(inPercent ? 'percent' : unit),
    foreignMarkets(unit === 'notional' ? 'always' : 'mixed'),
    otherStatuses(TO_TRADE),
    ...(isHistory ? [] : [otherDates(options, { mayBeWritten: true })]),
    unknownCodes(directed),
    ...(directed === 'nothing' ? [sidedAccounts] : []),
  ]);
  judgeColumns(table, repeated(table, lines), [totalsOfRows]);
  // A row that trades nothing by the column that was read may trade by another.
  judgeColumns(
    table,
    all.filter(({ amount }) => amount === 0),
    [sellsAll],
  );
  judgeColumns(table, all, [rivals]);
}

/** The lines whose symbol is on another line too. */
function repeated(table: Table<TradeField>, lines: readonly Line[]): Line[] {
  const symbols = lines.map(({ row }) => textOf(table.cell(row, 'symbol')));
  const counts = new Map<string, number>();
  for (const symbol of symbols) counts.set(symbol, (counts.get(symbol) ?? 0) + 1);
  return lines.filter((_, i) => counts.get(symbols[i])! > 1);
}

function judgeOneWay(table: Table<TradeField>): void {
  const { buy, sell } = table.columns;
  const only = buy && sell ? undefined : (buy ?? sell);
  if (!only || hasSides(table)) return;
  const isNeutral = (['shares', 'notional', 'weight', 'amount'] as const).some(
    (name) => findColumns([only.title], LIST_LAYOUT.fields[name]).length > 0,
  );
  refuseSavedDirection(table, buy ? 'buy' : 'sell', isNeutral);
}

const WHOLE = /^(sell (all|everything|out)|liquidate|close (all|out|position)|(full )?exit)\b/;

/** A row with no amount may still ask for the whole holding to be sold. */
const sellsAll: Check = ({ header, values }) => {
  const value = values.find(({ words }) => WHOLE.test(words) || (WHOLE.test(header) && IS_YES.test(words)));
  return (
    value && {
      row: value.row,
      says: `says ${quote(value.text)}, but the row's amount is 0. A list gives the size of every trade`,
    }
  );
};

/** Long and Short give the direction only if nothing shows that a row may close a position: a word, or a sign. */
function judgePositionSides(table: Table<TradeField>, lines: readonly Line[], name: TradeField): void {
  const { side } = table.columns;
  if (!side || table.isMapped(side) || !isPositionSide(table, side)) return;
  const closes: Check = ({ values }) => {
    const value = values.find(({ words }) =>
      /^(c|close|closing|to close|exit|reduce|trim|unwind|decrease)$/.test(words),
    );
    return (
      value && {
        row: value.row,
        says: `says ${quote(value.text)}, which would reverse the direction that ${nameOf(side)} gives`,
      }
    );
  };
  for (const column of table.others)
    judgeColumn(table, column, lines, (profile) => (isFreeText(profile) ? undefined : closes(profile)));

  table.report.throwIfFaulty();

  const written = ({ row }: Line): number => table.peek(row, name, 'any') ?? 0;
  const cover = lines.find((line) => written(line) > 0 && readSide(table.cell(line.row, 'side')) !== 'buy');
  if (!cover || !lines.some((line) => written(line) < 0)) return;
  raise(table, side, {
    row: cover.row,
    role: 'side',
    says: 'may give the side of the position, since the amounts have signs of their own',
  });
}
