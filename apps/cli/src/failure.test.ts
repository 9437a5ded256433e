import { expect, it } from 'vitest';
import { NetroundError } from '@netround/client';
import { describeFaults } from '@netround/contract';
import { TableError } from '@netround/tables';
import { describeFailure } from './failure';

const faults = Array.from({ length: 120 }, (_, i) => ({ row: i + 2, symbol: 'AAA', message: 'the amount is missing' }));
const refusal = (message: string) => new NetroundError(422, 'unreadable_file', message, faults.slice(0, 100));

it.each([
  ['a file', new TableError(faults, 'trades.csv').message],
  ['a list', `${describeFaults(faults)}.`],
])('names each bad row of %s once, and counts those past the cap', (_, message) => {
  const text = describeFailure(refusal(message));
  expect(text.match(/row \d+/g)).toEqual(faults.slice(0, 100).map(({ row }) => `row ${row}`));
  expect(text.match(/and \d+ more/g)).toEqual(['and 20 more']);
});

it('names an option by its flag', () => {
  expect(describeFailure(refusal('Set the option decimalMark to "."'))).toBe('Set --decimal-mark to "."');
});
