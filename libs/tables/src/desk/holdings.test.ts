import { expect, it } from 'vitest';
import { readNavs, readPositions } from '..';
import { csv, refusal } from '../testing/files';

it('reads NAVs', () => {
  expect(readNavs(csv('Manager,NAV ($m)', '"Smith, J.",12.5', 'pm-2,8', 'Total,20.5')).navs).toEqual([
    { name: 'Smith, J.', nav: 12_500_000, row: 2 },
    { name: 'pm-2', nav: 8_000_000, row: 3 },
  ]);
});

it('refuses a NAV that is missing, not above zero or repeated', () => {
  const error = refusal(() => readNavs(csv('name,nav', 'a,', 'b,0', 'c,1', 'c,1')));
  expect(error.faults.map((fault) => fault.row)).toEqual([2, 3, 5]);
});

it('reads positions that are signed, or long and short', () => {
  const expected = [
    { symbol: 'A', shares: 1200, row: 2 },
    { symbol: 'B', shares: -300, row: 3 },
  ];
  expect(readPositions(csv('Ticker,Position', 'A,"1,200"', 'B,(300)')).positions).toEqual(expected);
  expect(readPositions(csv('Symbol,Long/Short,Shares', 'A,Long,1200', 'B,Short,300')).positions).toEqual(expected);
  expect(refusal(() => readPositions(csv('Symbol,Position,Shares', 'B,Short,300'))).message).toMatch(
    /{"Position":"side"}/,
  );
  expect(readPositions(csv('Symbol,Shares')).positions).toEqual([]);
});

it('refuses a position that is missing or repeated', () => {
  const error = refusal(() => readPositions(csv('Symbol,Shares', 'A,-', 'B,1', 'B,2')));
  expect(error.faults).toMatchObject([
    { row: 2, symbol: 'A' },
    { row: 4, symbol: 'B' },
  ]);
});
