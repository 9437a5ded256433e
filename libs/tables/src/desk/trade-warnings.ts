import { type Row, textOf } from '../grid/sheet';
import type { Table } from '../table/table';
import type { TradeField } from './trade-unit';

/** The most of NAV that a list of each kind usually comes to. */
const USUAL = { trades: { most: 1, verb: 'trade' }, targets: { most: 3, verb: 'hold' } };

export function refuseBarePercent(table: Table<TradeField>, row: Row, name: TradeField, weight: number): void {
  if (Math.abs(weight) <= 1 || !table.isBare(row, name)) return;
  table.bad(
    name,
    `a weight of ${weight} is more than the whole NAV. For percentages, call the column "Weight (%)" or write ${weight}%`,
  );
}

/** A weight with no % in its cell or header is a fraction, which its writer may not have meant. */
export function warnOfBareWeights(
  table: Table<TradeField>,
  name: TradeField,
  kind: keyof typeof USUAL = 'trades',
): void {
  const rows = table.rows.filter((row) => table.number(row, name, 'ratio'));
  const bare = rows.filter((row) => table.isBare(row, name));
  if (bare.length === rows.length) {
    const gross = bare.reduce((sum, row) => sum + Math.abs(table.number(row, name, 'ratio')!), 0);
    if (gross <= USUAL[kind].most) return;
    const advice = 'If they are percentages, call the column "Weight (%)"';
    return table.report.warn(
      `the weights are read as fractions, and ${USUAL[kind].verb} ${Math.round(gross * 100)}% of NAV. ${advice}`,
    );
  }
  for (const row of bare) {
    table.report.warn(
      `${textOf(table.cell(row, name))} has no % sign as other rows do, and is read as a fraction of NAV`,
      row.number,
    );
  }
}
