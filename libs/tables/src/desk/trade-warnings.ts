import { quote } from '../errors';
import { textOf } from '../grid/sheet';
import { squash } from '../table/columns';
import type { Table } from '../table/table';
import type { Amounts, TradeField } from './trade-unit';

/** Beside `Change` or `Target weight`, a bare `Weight` may be what is held. */
export function warnOfHoldings(table: Table<TradeField>, { field: name }: Amounts): void {
  const { title } = table.columns[name]!;
  const rival = table.others.find((other) =>
    /^(change|delta|target|(target|new)(weight|wt|shares|qty|quantity|position).*)$/.test(squash(other.title)),
  );
  if (!rival || /trade|order|delta|change/i.test(title)) return;
  table.report.warn(
    `${quote(title)} is taken as the trade, and ${quote(rival.title)} is not used. A list holds trades, not holdings`,
  );
}

/** A weight with no % in its cell or header is a fraction, which its writer may not have meant. */
export function warnOfBareWeights(table: Table<TradeField>, { field: name }: Amounts): void {
  const rows = table.rows.filter((row) => table.number(row, name, 'ratio') !== 0);
  const bare = rows.filter((row) => table.isBare(row, name));
  if (bare.length === rows.length) {
    const gross = bare.reduce((sum, row) => sum + Math.abs(table.number(row, name, 'ratio')!), 0);
    if (gross <= 1) return;
    const advice = 'If they are percentages, call the column "Weight (%)"';
    return table.report.warn(
      `the weights are read as fractions, and trade ${Math.round(gross * 100)}% of NAV. ${advice}`,
    );
  }
  for (const row of bare) {
    table.report.warn(
      `${textOf(table.cell(row, name))} has no % sign as other rows do, and is read as a fraction of NAV`,
      row.number,
    );
  }
}
