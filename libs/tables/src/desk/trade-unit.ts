import type { ColumnRole } from '@netround/contract';
import { quote } from '../errors';
import { textOf, type Cell } from '../grid/sheet';
import { squash, type Column } from '../table/columns';
import type { Table } from '../table/table';
import { writtenUnitOf } from '../values/numbers';
import { isGap } from '../values/text';

export type TradeUnit = 'weight' | 'shares' | 'notional';
export type TradeField = ColumnRole<'list'>;

/** The field that holds the trades, and the unit that they are in. */
export interface Amounts {
  readonly field: TradeUnit | 'amount';
  readonly unit: TradeUnit;
}

const UNITS = ['shares', 'notional', 'weight'] as const;
const SET_UNIT = 'set the option unit to shares, notional or weight';

/** Picks the column to trade by, among those that have anything in them. */
export function chooseAmounts(table: Table<TradeField>, wanted: TradeUnit | undefined): Amounts {
  // A header such as `Trade shares` fits `amount` as well as its unit.
  const isTaken = UNITS.some((unit) => table.columns[unit]?.index === table.columns.amount?.index);
  const found = (isTaken ? UNITS : ([...UNITS, 'amount'] as const)).filter((field) => table.columns[field]);
  if (found.length === 0) table.refuseHeader('the header needs a Quantity, Notional or Weight column', 'mapping');
  const mapped = found.filter((field) => table.isMapped(table.columns[field]));
  const present = mapped.length > 0 ? mapped : found;
  const filled = present.filter((field) => table.rows.some((row) => !isGap(table.cell(row, field))));
  // An empty column that calls itself the trade leaves the others in doubt: they may be what is held.
  const isTrade = (field: TradeField): boolean => /trade|order|delta|change/i.test(table.columns[field]?.title ?? '');
  const usable =
    filled.some(isTrade) || wanted ? filled : present.filter((field) => filled.includes(field) || isTrade(field));
  const offered = (usable.length > 0 ? usable : present).map((field) => ({
    field,
    unit: field === 'amount' ? unitOfAmount(table) : field,
    title: quote(table.columns[field]?.title ?? ''),
  }));
  const titles = offered.map(({ title }) => title).join(' and ');
  const having = (unit: TradeUnit | undefined) => offered.find((offer) => offer.unit === unit);

  if (wanted) {
    const { field } =
      having(wanted) ??
      having(undefined) ??
      table.refuseHeader(`the option unit is ${wanted}, but ${offered[0].title} is in ${offered[0].unit}`, 'unit');
    return { field, unit: wanted };
  }
  // A notional beside a quantity is that quantity's worth. A weight beside either may be the trade or the holding.
  const chosen = offered.length === 1 ? offered[0] : having('weight') ? undefined : having('shares');
  if (!chosen) return table.refuseHeader(`${titles} could each be the trade. Keep one, or ${SET_UNIT}`, 'unit');
  if (!chosen.unit) {
    const rename = 'Call it Shares, Notional or Weight';
    return table.refuseHeader(`${chosen.title} does not say what unit it is in. ${rename}, or ${SET_UNIT}`, 'unit');
  }
  if (offered.length > 1)
    table.report.warn(`of ${titles}, ${chosen.title} is taken as the trade. The option unit picks another`);
  return { field: chosen.field, unit: chosen.unit };
}

/** The unit of a column such as `Amount`: by its header, by a `Unit` column, or by a $ or % in all its cells. */
function unitOfAmount(table: Table<TradeField>): TradeUnit | undefined {
  const stated = new Set(table.rows.flatMap((row) => unitNamed(table.cell(row, 'unit')) ?? []));
  if (stated.size > 1) table.refuseHeader(`the rows are in ${[...stated].join(' and ')}. A list has one unit`);
  const written = new Set(
    table.rows
      .map((row) => table.cell(row, 'amount'))
      .filter((cell) => /[1-9]/.test(textOf(cell)))
      .map((cell) => writtenUnitOf(cell))
      .map((unit) => unit && (unit === 'dollars' ? 'notional' : 'weight')),
  );
  return unitInHeader(table.columns.amount) ?? [...stated].at(0) ?? (written.size === 1 ? [...written][0] : undefined);
}

export function unitInHeader(column: Column | undefined): TradeUnit | undefined {
  if (column?.qualifiers.has('shares')) return 'shares';
  if (column?.qualifiers.has('dollars')) return 'notional';
  return column?.qualifiers.has('percent') || column?.qualifiers.has('bps') ? 'weight' : undefined;
}

/** Percentages are not among these: `1.5` beside `%` would have to be scaled by a cell in another column. */
export function unitNamed(cell: Cell | undefined): TradeUnit | undefined {
  const word = squash(cell);
  if (/^(shares?|shs|qty|quantity)$/.test(word)) return 'shares';
  if (/^(notional|usd|dollars?)$/.test(word)) return 'notional';
  return /^weights?$/.test(word) ? 'weight' : undefined;
}
