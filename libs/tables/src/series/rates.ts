import type { Cell, Row } from '../grid/sheet';
import { SERIES_LIMITS, type ReadOptions } from '../options';
import { bareColumn, field, findColumns, RATIO, type Column } from '../table/columns';
import { locate } from '../table/locate';
import { dateColumnOf, readDated, rowsBelow } from './dated';
import type { Dated } from './days';

export interface Rates extends Dated {
  /** A fraction a year: the file's 5.27 is 0.0527. NaN where it is missing, as on FRED's holidays. */
  readonly annualRates: Float64Array;
}

const RATE = field(['(?:riskfree|interest)?rate|riskfree|yield', 'value|dtb3|dgs3mo|dff|sofr'], [...RATIO, 'annual']);

/** The column named as a rate, or else the only one beside the date: FRED names it after the series. */
function rateColumns(header: readonly Cell[], below: readonly Row[]): Column[] {
  const named = findColumns(header, RATE);
  const date = dateColumnOf(header, below);
  if (named.length > 0) return named;
  const rest = header.flatMap((cell, index) => (index === date || cell === '' ? [] : bareColumn(header, index)));
  return rest.filter((column) => !/daily/i.test(column.title));
}

/** An interest rate by date, in percent a year unless the header or the cell says basis points. */
export function readRates(bytes: Uint8Array, options: ReadOptions = {}): Rates {
  const located = locate(bytes, options, SERIES_LIMITS, (cells, below) => [
    ...(dateColumnOf(cells, below) === undefined ? ['a Date column'] : []),
    ...(rateColumns(cells, below).length === 1 ? [] : ['one Rate column, in percent a year']),
  ]);
  const { header, report } = located;
  const below = rowsBelow(located);
  const [rate] = rateColumns(header.cells, below);
  const date = dateColumnOf(header.cells, below) ?? 0;
  const columns: Column[] = [{ ...rate, qualifiers: new Set([rate.qualifiers.has('bps') ? 'bps' : 'percent']) }];
  const [{ dates, rows, values: annualRates }] = readDated(located, { blocks: [{ date, columns }], measure: 'ratio' });

  annualRates.forEach((value, t) => {
    if (Math.abs(value) > 1)
      report.add({ row: rows[t], message: 'the rate is over 100% a year. Is it in basis points?' });
  });
  report.throwIfFaulty();
  if (annualRates.some((value) => value > 0) && !annualRates.some((value) => Math.abs(value) > 0.002)) {
    report.warn('no rate is above 0.2% a year. Rates are read as percentages: 5% is written 5, not 0.05');
  }
  return { dates, rows, annualRates, warnings: report.warnings };
}
