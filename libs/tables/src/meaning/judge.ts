import { quote } from '../errors';
import type { Column } from '../table/columns';
import type { Table } from '../table/table';
import { profileOf, type Check, type Doubt, type Line } from './profile';

export const nameOf = ({ title, index }: Column): string => (title ? quote(title) : String(index + 1));

/** Puts every column that has no role to the checks, and refuses the file if any could change what a line means. */
export function judgeColumns<Name extends string>(
  table: Table<Name>,
  lines: readonly Line[],
  checks: readonly Check[],
): void {
  for (const column of table.others) judgeColumn(table, column, lines, ...checks);
  table.report.throwIfFaulty();
}

/** Raises the first doubt of one column that is not mild, or else the first that is. */
export function judgeColumn<Name extends string>(
  table: Table<Name>,
  column: Column | undefined,
  lines: readonly Line[],
  ...checks: Check[]
): void {
  const profile = column && profileOf(column, lines);
  if (!profile?.values.length) return;
  const doubts = checks.flatMap((check) => check(profile) ?? []);
  const doubt = doubts.find(({ mild }) => !mild) ?? doubts.at(0);
  if (doubt) raise(table, profile.column, doubt);
}

/** Notes a doubt as a fault that says how to settle it, or as a warning if it is mild. */
export function raise<Name extends string>(table: Table<Name>, column: Column, { says, row, role, mild }: Doubt): void {
  const subject = `column ${nameOf(column)} ${says}`;
  if (mild) return table.report.warn(subject, row?.number);
  const ignore = `${table.mappingFor(column, 'ignore')} if it does not matter`;
  const fix = role
    ? `Set the option mapping to ${table.mappingFor(column, role)}, or to ${ignore}`
    : `Correct the file, or set the option mapping to ${ignore}`;
  table.report.add({
    row: row?.number ?? table.headerRow,
    column: column.title || undefined,
    option: 'mapping',
    message: `${subject}. ${fix}`,
  });
}

/** A row that a filter hides may have been set aside, or only put out of sight. */
export function refuseHidden<Name extends string>({ options, report }: Table<Name>, lines: readonly Line[]): void {
  if (options.hiddenRows) return;
  for (const { row } of lines.filter(({ row }) => row.hidden)) {
    const message = 'this row is hidden in the workbook. Set the option hiddenRows to skip or keep';
    report.add({ row: row.number, option: 'hiddenRows', message });
  }
}
