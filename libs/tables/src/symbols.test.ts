import { expect, it } from 'vitest';
import { symbolMatcher } from '.';

const match = symbolMatcher(['BRK.B', 'AAPL', 'MSFT', '0005', 'BF.B', 'BF-B', 'F']);

it('prefers the exact symbol', () => {
  expect(match('BF-B')).toEqual({ status: 'exact', symbol: 'BF-B' });
});

it.each(['BRK-B', 'BRK/B', 'brk.b', 'BRK B'])('matches %s when one asset fits', (written) => {
  expect(match(written)).toEqual({ status: 'matched', symbol: 'BRK.B' });
});

it('does not choose between two that fit', () => {
  expect(match('BF/B')).toMatchObject({ status: 'ambiguous', candidates: ['BF.B', 'BF-B'] });
});

it.each([
  ['BRKB', 'BRK.B'],
  ['APPL', 'AAPL'],
  ['MSTF', 'MSFT'],
  ['MSF', 'MSFT'],
  ['MSFTT', 'MSFT'],
  ['5', '0005'],
  ['AAPL US Equity', 'AAPL'],
  ['MSFT.OQ', 'MSFT'],
  ['G', undefined],
  ['XYZW', undefined],
])('only suggests for %s', (written, suggestion) => {
  expect(match(written)).toMatchObject({ status: 'unknown', suggestion });
});

it('words the answer for the person', () => {
  expect(match('BRKB').message).toBe("BRKB is not in today's market data. Did you mean BRK.B?");
});
