import { BadValue } from '../errors';
import { valueOf, type Figure } from '../values/numbers';
import type { Column } from './columns';

/** What a number stands for, which decides the units that it may be written in. */
export type Measure = 'ratio' | 'dollars' | 'count' | 'any';

const POWERS = { percent: -2, bps: -4, dollars: 0, thousands: 3, millions: 6, billions: 9 };
const UNIT_WORDS = { percent: 'a percentage', bps: 'in basis points', dollars: 'in dollars' };
const MEASURE_WORDS = { ratio: 'a fraction', dollars: 'dollars', count: 'a plain number' };

/** The unit of a figure: its own, or else its header's. `1.5%` under `Weight (%)` is scaled once. */
export const unitOf = (figure: Figure, { qualifiers }: Column): Figure['unit'] =>
  figure.unit ?? (['percent', 'bps', 'dollars'] as const).find((unit) => qualifiers.has(unit));

/** A figure as a plain fraction, count or number of dollars. */
export function measured(figure: Figure, column: Column, measure: Measure): number {
  const unit = unitOf(figure, column);
  if (unit && measure !== 'any' && measure !== (unit === 'dollars' ? 'dollars' : 'ratio')) {
    throw new BadValue(`${valueOf(figure)} is ${UNIT_WORDS[unit]}, but this column takes ${MEASURE_WORDS[measure]}`);
  }
  if (measure === 'count' && figure.assumed && figure.digits.includes('.')) {
    const message = `${figure.digits} is ambiguous: its point may mark thousands. Set the option decimalMark to "." or ","`;
    throw new BadValue(message, { option: 'decimalMark' });
  }
  const scale = (['thousands', 'millions', 'billions'] as const).find((word) => column.qualifiers.has(word));
  return valueOf(figure, (unit ? POWERS[unit] : 0) + (scale && !figure.scaled ? POWERS[scale] : 0));
}
