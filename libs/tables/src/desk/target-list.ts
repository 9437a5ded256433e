import { oneDay, otherDates } from '../meaning/dates';
import { contraryDirections, directedBy, hintsOfSales } from '../meaning/direction';
import { otherInstruments } from '../meaning/instrument';
import { judgeColumn, judgeColumns, refuseHidden } from '../meaning/judge';
import { knownStatuses, otherStatuses, TO_TRADE } from '../meaning/status';
import { refuseStopInTitle, warnOfDayInTitle } from '../meaning/titles';
import { foreignMarkets, otherUnits } from '../meaning/units';
import { onceEach, Table } from '../table/table';
import { TARGET_LAYOUT } from './trade-layout';
import type { TradeList, TradeListOptions } from './trade-list';
import { chooseTerms, termsIn } from './trade-terms';
import { refuseBarePercent, warnOfBareWeights } from './trade-warnings';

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
    contraryDirections(directed),
    hintsOfSales(directed),
    otherInstruments(table),
    otherUnits(lines.some(({ row }) => !table.isBare(row, 'weight')) ? 'percent' : 'weight'),
    foreignMarkets('mixed'),
    otherStatuses(TO_TRADE),
    otherDates(options, { mayBeWritten: true }),
  ]);
  warnOfBareWeights(table, 'weight', 'targets');
  const trades = lines.map(({ row, ...line }) => ({ ...line, row: row.number }));
  return { unit: 'target_weight', trades, columns: table.readings(), warnings: table.report.warnings };
}
