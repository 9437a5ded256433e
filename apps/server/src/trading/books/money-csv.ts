import { bookedMoney } from '@netround/contract';
import { type CsvValue, writeCsv } from '@netround/tables';

/** Rows as CSV, with each sum of money to the cent. */
export const csvOfMoney = <Column extends string>(
  columns: readonly Column[],
  rows: readonly Partial<Record<Column, CsvValue>>[],
): string =>
  writeCsv(
    columns,
    rows.map((row) =>
      columns.map((column) => {
        const value = row[column] ?? null;
        return column in bookedMoney.shape && typeof value === 'number' ? value.toFixed(2) : value;
      }),
    ),
  );
